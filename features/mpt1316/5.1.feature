@MPT1316:5.1
Feature: Each tone is within 1.5 % of its frequency
  MPT 1316 5.1.2, for the ten digits and the group and repeat tones. 5.1.1 c names normal conditions but
  cites the extreme ones, so both are tested. A recording is judged on the tones that it holds.

  Scenario Outline: <system> tones under <conditions> conditions
    Given the radio has <system> signalling
    And <conditions> test conditions
    Then each <system> tone, held for 10 s, is within 1.5 % of its frequency

    @catches:selcall-sharp @catches:selcall-flat @catches:selcall-repeat-tone-sharp
    @catches:selcall-own-table @catches:selcall-pitch-creeps
    @tolerates:selcall-sharp-margin @tolerates:selcall-flat-margin
    Examples: Normal
      | system | conditions |
      | CCIR   | normal     |
      | EEA    | normal     |
      | ZVEI   | normal     |
      | DZVEI  | normal     |

    @catches:selcall-tones-drift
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
