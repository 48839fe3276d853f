@MPT1347:C2.status-calls
Feature: The end of a status to the TSC

  MPT 1327 13.1.1.3 and 13.1.1.4. The answer to RQX is the same whether or not the TSC has already taken the status.

  Background:
    Given the TSC claims status calls
    And the TSC declares that it accepts status messages itself
    And radio A is on the control channel

  @catches:tsc-aborts-with-ahyx
  Scenario: A unit aborts its status to the TSC
    When A sends RQQ(STATUS=7) for TSCI
    Then the TSC answers A within WAIT+1 slots
    When A sends RQX for TSCI
    Then the TSC answers A with ACK(QUAL=1) within WAIT+1 slots (MPT 1327 13.1.1.3)

  @catches:tsc-late-rqq-outcome
  Scenario: The TSC is silent once the unit may have stopped waiting
    When A sends RQQ(STATUS=7) for TSCI
    And TJ passes
    Then nothing is sent for RQQ once the unit's timer, less 10 %, has run out
