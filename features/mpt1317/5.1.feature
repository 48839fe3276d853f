@MPT1317:5.1
Feature: Data is sent as phase-continuous FFSK
  MPT 1317 5.1 gives each bit its tone, and starts each element at 0 or 180 degrees. It gives no tolerance
  on phase: that is limits.boundaryPhaseDegrees, and is provisionally 10 degrees.

  Background:
    Given the radio has FFSK signalling

  @catches:ffsk-tones-swapped
  Scenario: Each bit has its own tone
    Then binary 1 is the tone at 1200 Hz and not that at 1800 Hz
    And binary 0 is the tone at 1800 Hz and not that at 1200 Hz

  @catches:ffsk-phase-high @catches:ffsk-phase-low @tolerates:ffsk-phase-high-margin
  @tolerates:ffsk-phase-low-margin
  Scenario: Elements start at 0 or 180 degrees
    Then every element starts within the phase tolerance of 0 or 180 degrees

  @catches:ffsk-jump-high @catches:ffsk-jump-low @tolerates:ffsk-jump-high-margin
  @tolerates:ffsk-jump-low-margin
  Scenario: The phase is continuous
    Then no break in phase between elements is beyond the phase tolerance
