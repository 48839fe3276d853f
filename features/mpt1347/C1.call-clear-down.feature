@MPT1347:C1.call-clear-down
Feature: The TSC clears a call down and frees its channel
  MPT 1347 11.9.1.2.6 makes MPT 1327 9.1.2.6 mandatory. A declared time is met if CLEAR comes no more than
  10 % and 1 s before it, and no more than 10 % and 2 s after it.

  @catches:tsc-one-clear @catches:tsc-clear-wrong-chan @catches:tsc-clear-wrong-cont @catches:tsc-clear-wrong-revs
  @catches:tsc-no-clear
  Scenario: Clear-down after a Disconnect
    Given radios A and B are on the control channel
    And A has called B, and they are in the call
    When A hangs up
    Then the TSC clears A's call (MPT 1327 9.1.2.6 a)
    And a call is cleared with at least two CLEAR messages
    And CLEAR has its own channel in CHAN, a control channel or 0 in CONT, and bit reversals in REVS

  @catches:tsc-no-inactivity-clear @catches:tsc-one-clear
  Scenario: Clear-down when both units have gone
    Given radios A and B are on the control channel
    And A has called B, and they are in the call
    And A has spoken
    When A and B are switched off
    Then the TSC clears A's call after its inactivity time
    And a call is cleared with at least two CLEAR messages
    And CLEAR has its own channel in CHAN, a control channel or 0 in CONT, and bit reversals in REVS

  @catches:tsc-no-call-limit @catches:tsc-one-clear
  Scenario: Clear-down at the call time limit
    The caller speaks every few seconds, so the call is never idle.

    Given the TSC declares a call time limit
    And radios A and B are on the control channel
    And A has called B, and they are in the call
    Then the TSC clears A's call at its time limit
    And a call is cleared with at least two CLEAR messages
    And CLEAR has its own channel in CHAN, a control channel or 0 in CONT, and bit reversals in REVS
