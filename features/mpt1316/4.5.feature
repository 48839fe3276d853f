@MPT1316:4.5
Feature: The operator can monitor the channel
  MPT 1316 4.5. A radio that stays muted until it is called must still let its operator find out whether the
  channel is free. Another station comes and goes, in an order that the operator is not told.

  Scenario Outline: Monitoring with <system> fitted
    Given the radio has <system> signalling
    Then with its <system> decoder set, the operator can tell a busy channel from a free one

    @catches:selcall-no-monitor @catches:selcall-monitor-stuck
    Examples:
      | system |
      | CCIR   |
      | EEA    |
      | ZVEI   |
      | DZVEI  |
