@MPT1381:5.3
Feature: The bit rate is 134.4 bit/s within 2 %
  MPT 1381 5.3.2, measured from the demodulated signal.

  Background:
    Given the radio has DCS signalling

  Scenario Outline: Bit rate under <conditions> conditions
    Given <conditions> test conditions
    Then the DCS bit rate is within 2 % of 134.4 bit/s

    @catches:dcs-rate-high @catches:dcs-rate-low @tolerates:dcs-rate-high-margin
    @tolerates:dcs-rate-low-margin
    Examples: Normal
      | conditions |
      | normal     |

    @catches:dcs-rate-drifts
    Examples: Extreme
      | conditions |
      | cold-low   |
      | cold-high  |
      | hot-low    |
      | hot-high   |
