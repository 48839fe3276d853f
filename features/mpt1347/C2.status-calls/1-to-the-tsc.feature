@MPT1347:C2.status-calls
Feature: Radio units can send status messages
  MPT 1327 13.1: status messages that are addressed to the TSC. Status 0 and 31 are off-hook and on-hook, and belong to
  full off-air call set-up. No status uses a traffic channel.

  Background:
    Given the TSC claims status calls
    And the TSC declares that it accepts status messages itself
    And radio A is on the control channel

  @catches:tsc-ignores-rqq @catches:tsc-refuses-status-to-tsc
  Scenario Outline: Status <status> to the TSC
    When A sends RQQ(STATUS=<status>) for TSCI
    Then the TSC answers A within WAIT+1 slots
    And any outcome that A is told is ACK(QUAL=0) (MPT 1327 13.1.1.2)

    Examples:
      | status |
      | 1      |
      | 30     |

  @catches:tsc-status-not-recorded
  Scenario: The TSC takes note of each status
    When A sends RQQ(STATUS=10) for TSCI
    Then any outcome that A is told is ACK(QUAL=0) (MPT 1327 13.1.1.2)
    And the TSC's record has status 10 for A (MPT 1327 13.1.1.2)
    When 2 s pass
    And A sends RQQ(STATUS=21) for TSCI
    Then any outcome that A is told is ACK(QUAL=0) (MPT 1327 13.1.1.2)
    And the TSC's record has status 21 for A (MPT 1327 13.1.1.2)

  @catches:tsc-ignores-repeated-rqq
  Scenario: A unit that missed the answer sends its status again
    When A sends RQQ(STATUS=7) for TSCI
    And A sends its request again, as if it had missed the outcome
    Then the TSC answers A within WAIT+1 slots
