@MPT1317:6.3
Feature: The encoder data rate is accurate
  MPT 1317 6.3 has lost the figure before "part in 10^4", and we read it as 1. The bit clock is recovered
  from the changes of tone in normal messages.

  Background:
    Given the radio has FFSK signalling

  Scenario Outline: Bit rate under <conditions> conditions
    Given <conditions> test conditions
    Then the bit rate is within 1 part in 10^4 of 1200 bit/s

    @catches:ffsk-clock-high @catches:ffsk-clock-low @tolerates:ffsk-clock-high-margin
    @tolerates:ffsk-clock-low-margin
    Examples: Normal
      | conditions |
      | normal     |

    @catches:ffsk-clock-drifts
    Examples: Extreme
      | conditions |
      | cold-low   |
      | cold-high  |
      | hot-low    |
      | hot-high   |
