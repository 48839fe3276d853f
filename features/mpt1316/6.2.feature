@MPT1316:6.2
Feature: The decoder ignores other codes
  MPT 1316 6.2.3, with the most modulation that 5.2.2 allows. The nearby codes are the radio's own with each
  tone moved to the next one above and below, and with each two digits swapped. The decoder must then still
  answer its own.

  Scenario Outline: <system> selectivity under <conditions> conditions
    Given the radio has <system> signalling
    And <conditions> test conditions
    Then no nearby <system> code at 90 % modulation operates the decoder, 60 dB above its threshold

    @catches:selcall-ignores-last-tone @catches:selcall-any-order @catches:selcall-broad-filters
    @catches:selcall-shows-neighbours
    Examples: Normal
      | system | conditions |
      | CCIR   | normal     |
      | EEA    | normal     |
      | ZVEI   | normal     |
      | DZVEI  | normal     |

    @catches:selcall-broad-at-extremes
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
