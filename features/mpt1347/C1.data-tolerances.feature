@MPT1347:C1.data-tolerances
Feature: The data is within its tolerances
  Appendix C.1 asks for the data tolerances of MPT 1323 6.2, with the phase at element boundaries shown.
  They are limits.dataPpm and limits.boundaryPhaseDegrees: provisionally 1 part in 10^4, and 10 degrees. The
  control channel is measured as it runs.

  Background:
    Given normal test conditions

  @catches:tsc-bit-rate-high @catches:tsc-bit-rate-low @tolerates:tsc-bit-rate-high-margin
  @tolerates:tsc-bit-rate-low-margin
  Scenario: Bit rate
    Then the bit rate is within the data tolerance of 1200 bit/s

  @catches:tsc-one-tone-high @catches:tsc-one-tone-low @catches:tsc-zero-tone-high
  @catches:tsc-zero-tone-low @tolerates:tsc-one-tone-high-margin @tolerates:tsc-one-tone-low-margin
  @tolerates:tsc-zero-tone-high-margin @tolerates:tsc-zero-tone-low-margin
  Scenario: Tone frequencies
    Then binary 1 is within the data tolerance of 1200 Hz
    And binary 0 is within the data tolerance of 1800 Hz

  @catches:tsc-phase-lead @catches:tsc-phase-lag @tolerates:tsc-phase-lead-margin
  @tolerates:tsc-phase-lag-margin
  Scenario: Phase at element boundaries
    Then every element starts within the phase tolerance of 0 or 180 degrees

  @catches:tsc-phase-jump @catches:tsc-phase-jump-back @tolerates:tsc-phase-jump-margin
  @tolerates:tsc-phase-jump-back-margin
  Scenario: Phase continuity
    Then no break in phase between elements is beyond the phase tolerance

  @catches:tsc-phase-lead @catches:tsc-phase-jump
  Scenario: The traffic channels
    Each is measured on the CLEAR that ends a call, which may be too brief to decide 1 part in 10^4.

    Then no traffic channel is shown to be outside the data tolerances
