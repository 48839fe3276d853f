@MPT1381:6.3
Feature: The decoder tolerates 45 % bias distortion
  MPT 1381 6.3.3, with the least modulation that 5.1.3 allows. A bias of 45 % makes the marks of a square
  wave 1.45 bits long and its spaces 0.55, or the reverse. The distorted code is sent for 10 s at the
  measured threshold.

  Background:
    Given the radio has DCS signalling

  Scenario Outline: Opening with <side> bias
    Given normal test conditions
    Then the squelch opens at its threshold with 45 % <side> bias

    @catches:dcs-intolerant-of-bias @tolerates:dcs-intolerant-of-bias-margin
    Examples:
      | side  |
      | mark  |
      | space |
