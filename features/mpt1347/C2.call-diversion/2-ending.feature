@MPT1347:C2.call-diversion
Feature: The end of a diversion
  The three cancellations of MPT 1327 section 12, and the declared measures against chains (MPT 1347 11.12.1).

  Background:
    Given the TSC claims call diversion
    And radios A, B and C are on the control channel

  @catches:tsc-diversion-not-cancelled
  Scenario Outline: <who> cancels the diversion
    Given B has diverted its calls to C
    When <radio> sends RQT(DIV=1) for <ident>
    Then the outcome that <radio> is told is ACK(QUAL=0) (MPT 1327 12.1.5)
    When A sends RQS for B
    Then A and B are put in a call (MPT 1347 8.3.2)

    Examples:
      | who               | radio | ident   |
      | The diverted unit | B     | B       |
      | The recipient     | C     | DIVERTI |

  @catches:tsc-diversion-not-cancelled
  Scenario: A third party cancels the diversion
    Given radio T may divert the calls of others
    And B has diverted its calls to C
    When T sends RQT(DIV=1) for B
    Then the outcome that T is told is ACK(QUAL=0) (MPT 1327 12.1.5)
    When A sends RQS for B
    Then A and B are put in a call (MPT 1347 8.3.2)

  @catches:tsc-allows-diversion-chains
  Scenario: A diversion to a unit that is itself diverted is refused
    Given the TSC declares that a chain of diversions is refused
    And B has diverted its calls to C
    When A asks for its calls to be diverted to B
    Then the outcome that A is told is ACKX or ACKV (MPT 1347 11.12.1)

  @catches:tsc-allows-diversion-chains
  Scenario: A diversion is abandoned when its destination is diverted
    Given the TSC declares that a chain of diversions is abandoned
    And radio D is on the control channel
    And B has diverted its calls to C
    And C has diverted its calls to D
    When A sends RQS for B
    Then A and B are put in a call (MPT 1347 11.12.1)

  @catches:tsc-recipient-cancels-both-kinds
  Scenario: The recipient cancels only the diversion of data calls
    Given B has diverted its calls to C
    When C sends RQT(DIV=1, SD=2) for DIVERTI
    Then the TSC answers C within WAIT+1 slots
    When the TSC has finished with C's request, or TW passes
    And A sends RQS for B
    Then A is told to call C instead (MPT 1327 5.5.3.1.4)
