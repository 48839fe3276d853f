@MPT1347:C2.call-back
Feature: A called unit can take a call for call-back
  MPT 1327 9.1.1.4, 9.1.1.5 and 9.2.1.7 c. The TSC passes the unit's ACKB to the caller, who can withdraw the call with
  status 11111.

  Background:
    Given the TSC claims call-back
    And radios A and B are on the control channel

  @catches:tsc-ackb-as-ackv
  Scenario: The call is taken for call-back, and returned
    Given B takes calls for call-back
    When A sends RQS for B
    Then the TSC sends ACKB(QUAL=0) for A's call to B (MPT 1327 9.1.1.4)
    And the TSC sends no GTC for A's call to B in 2 s (MPT 1327 9.1.1.5)
    When B sends RQS for A
    Then B and A are put in a call
    When B hangs up
    Then the TSC clears B's call (MPT 1327 9.1.2.6 a)

  @catches:tsc-ackb-for-busy
  Scenario: A refusal is not reported as a call-back
    Given B has its busy control set
    When A sends RQS for B
    Then the TSC sends AHY(POINT=0) for A's call to B (MPT 1327 9.1.1.5)
    And the TSC sends no ACKB(QUAL=0) for A's call to B in 2 s (MPT 1327 9.1.1.4)

  @catches:tsc-ackb-once
  Scenario: The caller asks again
    Given B takes calls for call-back
    When A sends RQS for B
    Then the TSC sends ACKB(QUAL=0) for A's call to B (MPT 1327 9.1.1.4)
    When A repeats its request, as if it had missed the answer
    Then the TSC sends ACKB(QUAL=0) for A's call to B (MPT 1327 9.1.1.4)

  @catches:tsc-call-back-wrong-status @catches:tsc-call-back-unsent
  Scenario: The caller cancels the call-back
    Given B takes calls for call-back
    When A sends RQS for B
    Then the TSC sends ACKB(QUAL=0) for A's call to B (MPT 1327 9.1.1.4)
    When A sends RQQ(STATUS='11111') for B
    Then the TSC answers A within WAIT+1 slots
    And the TSC sends AHYQ(STATUS='11111') for A's call to B (MPT 1327 13.2.1.5)
    When the TSC has finished with A's request, or TW passes
    Then the cancellation of a call-back is confirmed only once the called unit has accepted AHYQ with STATUS '11111'

  @catches:tsc-call-back-unsent
  Scenario: The cancellation does not reach the called unit
    Given B takes calls for call-back
    When A sends RQS for B
    Then the TSC sends ACKB(QUAL=0) for A's call to B (MPT 1327 9.1.1.4)
    When B is switched off
    And A sends RQQ(STATUS='11111') for B
    Then the TSC answers A within WAIT+1 slots
    When the TSC has finished with A's request, or TW passes
    Then the TSC sends no ACK(QUAL=0) for A's call to B in 1 s (MPT 1327 13.2.1.4)
