@MPT1381:5.1
Feature: The encoder modulation is within its limits
  MPT 1381 5.1.3. The reading is half of peak to peak, so the carrier's own offset does not count. Every
  standard code is measured under normal conditions, and two under the others.

  Background:
    Given the radio has DCS signalling

  Scenario Outline: Modulation under <conditions> conditions
    Given <conditions> test conditions
    Then the DCS modulation is 400 to 800 Hz at 25 kHz spacing, 200 to 400 Hz at 12.5 kHz, or 10 to 20 % for AM

    @catches:dcs-modulation-high @catches:dcs-modulation-low @catches:dcs-am-deep @catches:dcs-am-shallow
    @catches:dcs-wide-high @catches:dcs-wide-low @tolerates:dcs-modulation-high-margin
    @tolerates:dcs-modulation-low-margin @tolerates:dcs-am-deep-margin @tolerates:dcs-am-shallow-margin
    @tolerates:dcs-wide-high-margin @tolerates:dcs-wide-low-margin @catches:dcs-one-code-weak
    @catches:dcs-overshoots @tolerates:dcs-overshoots-margin
    Examples: Normal
      | conditions |
      | normal     |

    @catches:dcs-modulation-drifts
    Examples: Extreme
      | conditions |
      | cold-low   |
      | cold-high  |
      | hot-low    |
      | hot-high   |
