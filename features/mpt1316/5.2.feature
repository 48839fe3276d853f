@MPT1316:5.2
Feature: The encoder modulation is 70 ± 20 %
  MPT 1316 5.2.2, read as percentage points. The maximum is 2.5 kHz of deviation in a 12.5 kHz channel, 5
  kHz in a 25 kHz channel, and a depth of 100 % for AM. Where the profile declares pre-emphasis, each tone's
  deviation is first referred along 6 dB an octave to the highest tone, and none may pass the maximum. Each
  tone is held for 10 s, and its true peak is judged at its greatest and its least.

  Scenario Outline: <system> modulation under <conditions> conditions
    Given the radio has <system> signalling
    And <conditions> test conditions
    Then each <system> tone has 50 to 90 % of the maximum modulation

    @catches:selcall-modulation-high @catches:selcall-modulation-low @catches:selcall-peaky
    @catches:selcall-modulation-sags @catches:selcall-over-emphasis
    @tolerates:selcall-modulation-high-margin @tolerates:selcall-modulation-low-margin
    Examples: Normal
      | system | conditions |
      | CCIR   | normal     |
      | EEA    | normal     |
      | ZVEI   | normal     |
      | DZVEI  | normal     |

    @catches:selcall-modulation-drifts
    Examples: Extreme
      | system | conditions |
      | CCIR   | cold-low   |
      | CCIR   | cold-high  |
      | CCIR   | hot-low    |
      | CCIR   | hot-high   |
      | EEA    | cold-low   |
      | EEA    | cold-high  |
      | EEA    | hot-low    |
      | EEA    | hot-high   |
      | ZVEI   | cold-low   |
      | ZVEI   | cold-high  |
      | ZVEI   | hot-low    |
      | ZVEI   | hot-high   |
      | DZVEI  | cold-low   |
      | DZVEI  | cold-high  |
      | DZVEI  | hot-low    |
      | DZVEI  | hot-high   |
