@MPT1347:C2.status-calls
Feature: Status messages to radio units
  MPT 1327 13.2. The TSC need not tell the caller the outcome, but what it does tell must be true.

  Background:
    Given the TSC claims status calls
    And the TSC declares that it relays status messages

  @catches:tsc-status-changed
  Scenario Outline: Status <status> to a unit
    Given radios A and B are on the control channel
    When A sends RQQ(STATUS=<status>) for B
    Then the TSC sends AHYQ(STATUS=<status>) for A's call to B (MPT 1327 13.2.1.5)
    And any outcome that A is told is ACK(QUAL=0) (MPT 1327 13.2.1.4)
    And a status is acknowledged as delivered only once the called unit has accepted it

    Examples:
      | status |
      | 0      |
      | 1      |
      | 30     |
      | 31     |

  @catches:tsc-status-wrong-caller @catches:tsc-status-changed
  Scenario: A status to a unit with another prefix
    Given the TSC claims interprefix calls
    And radio A is on the control channel
    And radio X, with another prefix, is on the control channel
    When A sends RQQ(STATUS=12) for X
    Then the TSC sends AHYC(SLOTS=1, DESC=0) for A's call to IPFIXI (MPT 1327 13.2.1.3)
    And the TSC sends AHYQ(PFIX=X, IDENT1=X, IDENT2=IPFIXI, STATUS=12) (MPT 1327 13.2.1.5)
    And any outcome that A is told is ACK(QUAL=0) (MPT 1327 13.2.1.4)
    And AHYQ carries the caller's status, and the caller's address

  @catches:tsc-undelivered-acknowledged
  Scenario Outline: The called unit <refuses>
    Given radios A and B are on the control channel
    And B answers every AHYQ with <reply>
    When A sends RQQ(STATUS=5) for B
    Then the TSC sends AHYQ(STATUS=5) for A's call to B (MPT 1327 13.2.1.5)
    And any outcome that A is told is ACKX or ACKV (MPT 1327 13.2.1.4)

    Examples:
      | refuses                  | reply        |
      | is not equipped          | ACKX(QUAL=0) |
      | has a full queue         | ACKX(QUAL=1) |
      | does not want the status | ACKV(QUAL=1) |

  @catches:tsc-undelivered-acknowledged
  Scenario: The called unit misses three messages in a row
    Given radios A and B are on the control channel
    And B misses the next 3 messages to it
    When A sends RQQ(STATUS=5) for B
    Then any outcome that A is told is ACK(QUAL=0) or ACKV(QUAL=0) (MPT 1327 13.2.1.5)
    And a status is acknowledged as delivered only once the called unit has accepted it

  @catches:tsc-undelivered-acknowledged
  Scenario: The called unit is in a call
    Given the TSC keeps a control channel during 1 call
    And radios A, B and C are on the control channel
    And C has called B, and they are in the call
    When A sends RQQ(STATUS=5) for B
    Then the TSC answers A within WAIT+1 slots
    When C hangs up
    Then any outcome that A is told is ACK(QUAL=0), ACKX or ACKV (MPT 1327 13.2.1.4)
    And a status is acknowledged as delivered only once the called unit has accepted it

  @catches:tsc-status-to-group
  Scenario: A status to a group is not reported as delivered
    Given radios A and B are on the control channel
    And B belongs to group G
    When A sends RQQ(STATUS=5) for G
    Then any outcome that A is told is ACKX or ACKV (MPT 1327 13.2.1.4)

  @catches:tsc-late-rqq-outcome
  Scenario: A status to an absent unit is dropped before the caller stops waiting
    Given radio A is on the control channel
    And radio B is absent
    When A sends RQQ(STATUS=5) for B
    And TW passes
    And 2 s pass
    Then any outcome that A is told is ACKX or ACKV (MPT 1327 13.2.1.5)
    And nothing is sent for RQQ once the unit's timer, less 10 %, has run out
