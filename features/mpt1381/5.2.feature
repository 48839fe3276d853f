@MPT1381:5.2
Feature: The encoder responds within 50 ms
  MPT 1381 5.2.3, from the moment that the transmitter and its encoder are enabled.

  Background:
    Given the radio has DCS signalling

  @catches:dcs-slow @tolerates:dcs-slow-margin @catches:dcs-slow-settling @tolerates:dcs-slow-settling-margin
  Scenario: Response time
    Given normal test conditions
    Then DCS reaches 90 % of its modulation within 50 ms of keying
