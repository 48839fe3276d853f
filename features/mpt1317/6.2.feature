@MPT1317:6.2
Feature: The encoder modulation is 60 ± 20 %
  MPT 1317 6.2.2, read as percentage points. The maximum is 2.5 kHz of deviation in a 12.5 kHz channel, 5
  kHz in a 25 kHz channel, and a depth of 100 % for AM.

  Background:
    Given the radio has FFSK signalling

  Scenario Outline: Modulation under <conditions> conditions
    Given <conditions> test conditions
    Then each FFSK tone has 40 to 80 % of the maximum modulation

    @catches:ffsk-modulation-high @catches:ffsk-modulation-low @tolerates:ffsk-modulation-high-margin
    @tolerates:ffsk-modulation-low-margin @catches:ffsk-peaky
    Examples: Normal
      | conditions |
      | normal     |

    @catches:ffsk-modulation-drifts
    Examples: Extreme
      | conditions |
      | cold-low   |
      | cold-high  |
      | hot-low    |
      | hot-high   |
