@MPT1347:C1.call-cancellation
Feature: A caller can cancel a call that is still being set up
  MPT 1347 11.9.1.1.8 makes MPT 1327 9.1.1.8 mandatory. An answer counts only if it has the prefix and idents of the RQX.

  @catches:tsc-ignores-rqx @catches:tsc-cancel-wrong-idents @catches:tsc-cancel-qual-0
  Scenario: Cancelling while the TSC looks for the called unit
    Given radios A and B are on the control channel
    And B is switched off
    When A sends RQS for B
    Then the TSC answers A within WAIT+1 slots
    When A hangs up, if the TSC has already given it a channel
    And A sends RQX for B
    Then the TSC answers A with ACK(QUAL=1) or AHYX within WAIT+1 slots (MPT 1327 9.1.1.8)
    When B is switched on
    Then the TSC sends no GTC for A's call to B in 4 s (MPT 1327 9.1.1.8)

  @catches:tsc-gtc-after-cancel
  Scenario: Cancelling a call that waits for a busy unit
    Given the TSC keeps a control channel during 1 call
    And radios A, B and C are on the control channel
    And C has called B, and they are in the call
    When A sends RQS for B
    Then the TSC answers A within WAIT+1 slots
    When A hangs up, if the TSC has already given it a channel
    And A sends RQX for B
    Then the TSC answers A with ACK(QUAL=1) or AHYX within WAIT+1 slots (MPT 1327 9.1.1.8)
    When C hangs up, if it is still in a call
    Then the TSC sends no GTC for A's call to B in 4 s (MPT 1327 9.1.1.8)

  @catches:tsc-silent-on-idle-rqx @catches:tsc-cancel-wrong-prefix
  Scenario: Cancelling a call that the TSC does not hold
    Given radio A, which has never made a call, is on the control channel
    And radio B is on the control channel
    When A sends RQX for B
    Then the TSC answers A with ACK(QUAL=1) within WAIT+1 slots (MPT 1327 9.1.1.8)

  @catches:tsc-cancels-other-calls
  Scenario: A cancellation leaves other calls alone
    Given the TSC keeps a control channel during 1 call
    And radios A, B and C are on the control channel
    And C has called B, and they are in the call
    When A sends RQS for B
    Then the TSC answers A within WAIT+1 slots
    When A hangs up, if the TSC has already given it a channel
    And A sends RQX for B
    Then the TSC answers A with ACK(QUAL=1) or AHYX within WAIT+1 slots (MPT 1327 9.1.1.8)
    And C's call goes on (MPT 1327 9.1.1.8)
