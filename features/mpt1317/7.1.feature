@MPT1317:7.1
Feature: The decoder is sensitive enough
  MPT 1317 7.1 finds the level at which 80 % of the shortest transmissions are received, at the least
  modulation that 6.2.2 allows.

  Background:
    Given the radio has FFSK signalling

  Scenario Outline: Sensitivity under <conditions> conditions
    Given <conditions> test conditions
    Then 80 % of 96-bit messages at 40 % modulation are received at <limit> dBµV emf or less

    @catches:ffsk-deaf @tolerates:ffsk-deaf-margin
    Examples: Normal
      | conditions | limit |
      | normal     | 6     |

    @catches:ffsk-deaf-at-extremes @tolerates:ffsk-deaf-at-extremes-margin
    Examples: Extreme
      | conditions | limit |
      | cold-low   | 12    |
      | cold-high  | 12    |
      | hot-low    | 12    |
      | hot-high   | 12    |
