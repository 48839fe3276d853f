@MPT1347:C2.status-calls
Feature: A status to the TSC can be aborted

  MPT 1327 13.1.1.3. The answer is the same whether or not the TSC has already taken the status.

  @catches:tsc-aborts-with-ahyx
  Scenario: A unit aborts its status to the TSC
    Given the TSC claims status calls
    And the TSC declares that it accepts status messages itself
    And radio A is on the control channel
    When A sends RQQ(STATUS=7) for TSCI
    Then the TSC answers A within WAIT+1 slots
    When A sends RQX for TSCI
    Then the TSC answers A with ACK(QUAL=1) within WAIT+1 slots (MPT 1327 13.1.1.3)
