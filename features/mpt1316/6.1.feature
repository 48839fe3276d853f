@MPT1316:6.1
Feature: The decoder is sensitive enough, and operates only on a call
  MPT 1316 6.1.3. The threshold is the level at which 80 % of calls succeed, with the least modulation that
  5.2.2 allows. The limit belongs to the receiver's own standard, and is provisional until the profile sets
  it.

  Scenario Outline: <system> threshold under <conditions> conditions
    Given the radio has <system> signalling
    And <conditions> test conditions
    Then 80 % of <system> calls at 50 % modulation succeed below the usable sensitivity limit

    @catches:selcall-deaf @tolerates:selcall-deaf-margin
    Examples: Normal
      | system | conditions |
      | CCIR   | normal     |
      | EEA    | normal     |
      | ZVEI   | normal     |
      | DZVEI  | normal     |

    @catches:selcall-deaf-at-extremes @tolerates:selcall-deaf-at-extremes-margin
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

  Scenario Outline: No <system> operation without a call under <conditions> conditions
    Given the radio has <system> signalling
    And <conditions> test conditions
    Then the <system> decoder stays idle for 10 s with no signal, and 2 s each of carrier and test tone

    @catches:selcall-falses @catches:selcall-shows-phantoms
    Examples: Normal
      | system | conditions |
      | CCIR   | normal     |
      | EEA    | normal     |
      | ZVEI   | normal     |
      | DZVEI  | normal     |

    @catches:selcall-falses-at-extremes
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
