@MPT1347:C2.call-diversion
Feature: Calls can be diverted
  MPT 1347 8.3 and 11.12.1, with the procedures of MPT 1327 12.1. The TSC tells a caller where to call instead, and the
  caller does so. Every diversion is cancelled when its scenario ends.

  Background:
    Given the TSC claims call diversion
    And radios A and B are on the control channel

  @catches:tsc-ignores-rqt @catches:tsc-diversion-not-stored @catches:tsc-ackt-wrong-ident
  Scenario: A unit diverts its own calls
    Given radio C is on the control channel
    When B asks for its calls to be diverted to C
    Then the TSC answers B within WAIT+1 slots
    And the outcome that B is told is ACK(QUAL=0) (MPT 1327 12.1.5)
    When A sends RQS for B
    Then A is told to call C instead (MPT 1347 8.3)
    When A sends RQS for C
    Then A and C are put in a call (MPT 1327 9.2.1.4)
    When A hangs up
    Then the TSC clears A's call (MPT 1327 9.1.2.6)

  @catches:tsc-ackt-wrong-data
  Scenario Outline: A diversion to <number>
    When B asks for its calls to be diverted to <number>
    Then the outcome that B is told is ACK(QUAL=0) (MPT 1327 12.1.5)
    When A sends RQS for B
    Then A is told to call <number> instead (MPT 1327 5.5.2.1)

    Examples:
      | number                           |
      | a PABX extension                 |
      | a long PABX number               |
      | a PSTN number of up to 9 digits  |
      | a PSTN number of 10 to 31 digits |
      | a prearranged PSTN number        |

  @catches:tsc-ackt-wrong-data
  Scenario: A diversion to a group
    Given B belongs to group G
    When B asks for its calls to be diverted to G
    Then the outcome that B is told is ACK(QUAL=0) (MPT 1327 12.1.5)
    When A sends RQS for B
    Then A is told to call G instead (MPT 1327 5.5.2.1)

  @catches:tsc-diverts-the-third-party @catches:tsc-ackt-wrong-data
  Scenario: A third party diverts a unit's calls to another prefix
    Given radio T may divert the calls of others
    And radio X, with another prefix, is on the control channel
    When T asks for B's calls to be diverted to X
    Then the outcome that T is told is ACK(QUAL=0) (MPT 1327 12.1.5)
    And a complex diversion is accepted only once the TSC has every address
    When A sends RQS for B
    Then A is told to call X instead (MPT 1347 8.3.1)

  @catches:tsc-anyone-diverts
  Scenario: A unit without authority cannot divert another's calls
    Given the TSC declares that it lets only an authorised unit divert others
    And radio C is on the control channel
    When C asks for B's calls to be diverted to C
    Then the outcome that C is told is ACKX or ACKV (MPT 1327 12.1.5)
    When A sends RQS for B
    Then A and B are put in a call (MPT 1347 8.3.1)

  @catches:tsc-keeps-first-diversion
  Scenario: A later diversion, once accepted, displaces an earlier one
    Given radios C and D are on the control channel
    And B has diverted its calls to C
    When B asks for its calls to be diverted to D
    Then the outcome that B is told is ACK(QUAL=0), ACKX or ACKV (MPT 1347 8.3.1)
    When A sends RQS for B
    Then the outcome that A is told is ACKT(QUAL=0) (MPT 1347 8.3)
    And a call gets ACKT with the destination for as long as a diversion stands, and no longer

  @catches:tsc-diverts-every-kind
  Scenario: Diverting data calls leaves speech calls alone
    Given radio C is on the control channel
    When B asks for its data calls to be diverted to C
    Then the outcome that B is told is ACK(QUAL=0) (MPT 1327 12.1.5)
    When A sends RQS for B
    Then A and B are put in a call (MPT 1327 5.5.3.1.4)

  @catches:tsc-diverts-every-kind
  Scenario: A status counts as speech or as data, by its value
    Given the TSC claims status calls
    And the TSC declares that it relays status messages
    And radio C is on the control channel
    When B asks for its speech calls to be diverted to C
    Then the outcome that B is told is ACK(QUAL=0) (MPT 1327 12.1.5)
    When A sends RQQ(STATUS=0) for B
    Then A is told to call C instead (MPT 1327 5.5.3.1.4)
    When A sends RQQ(STATUS=9) for B
    Then any outcome that A is told is ACK(QUAL=0) (MPT 1327 5.5.3.1.4)

  @catches:tsc-diverts-the-third-party
  Scenario: The demand for the blocked address is lost
    Given radio T may divert the calls of others
    And T misses the next 1 message to it
    When T asks for B's calls to be diverted to A
    Then any outcome that T is told is ACK(QUAL=0) or ACKV(QUAL=0) (MPT 1327 12.1.4)
    And a complex diversion is accepted only once the TSC has every address

  @catches:tsc-ignores-repeated-rqt
  Scenario: A unit that missed the answer asks again
    When B asks for its calls to be diverted to A
    And B sends its request again, as if it had missed the outcome
    Then the TSC answers B within WAIT+1 slots

  @catches:tsc-ignores-aborted-rqt
  Scenario: A unit aborts its request
    When B asks for its calls to be diverted to A
    Then the TSC answers B within WAIT+1 slots
    When B sends RQX for A
    Then the TSC answers B with ACK(QUAL=1) within WAIT+1 slots (MPT 1327 12.1.6)

  @catches:tsc-rqx-to-diverti-unanswered
  Scenario: A recipient aborts its general cancellation
    When B sends RQT(DIV=1) for DIVERTI
    Then the TSC answers B within WAIT+1 slots
    When B sends RQX for DIVERTI
    Then the TSC answers B with ACK(QUAL=1) within WAIT+1 slots (MPT 1327 12.1.6)

  @catches:tsc-late-rqt-outcome
  Scenario: The TSC is silent once the unit may have stopped waiting
    When B asks for its calls to be diverted to A
    And TJ passes
    Then nothing is sent for RQT once the unit's timer, less 10 %, has run out
