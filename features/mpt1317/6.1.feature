@MPT1317:6.1
Feature: The encoder frequencies are accurate
  MPT 1317 6.1 counts the tone of a train of 1s and of a train of 0s. In a recording, the tones are measured
  from the messages that it holds.

  Background:
    Given the radio has FFSK signalling

  Scenario Outline: Both tones under <conditions> conditions
    Given <conditions> test conditions
    Then binary 1 is within 1 part in 10^4 of 1200 Hz
    And binary 0 is within 1 part in 10^4 of 1800 Hz

    @catches:ffsk-one-high @catches:ffsk-one-low @catches:ffsk-zero-high @catches:ffsk-zero-low
    @tolerates:ffsk-one-high-margin @tolerates:ffsk-one-low-margin @tolerates:ffsk-zero-high-margin
    @tolerates:ffsk-zero-low-margin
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
