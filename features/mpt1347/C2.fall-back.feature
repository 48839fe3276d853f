@MPT1347:C2.fall-back
Feature: Fall-back mode
  MPT 1347 13. A control forces the mode. The TSC may give a call the fall-back channel itself, and need not check
  either party.

  Background:
    Given the TSC claims fall-back
    And radios A and B are on the control channel

  @catches:tsc-no-alhf @catches:tsc-mixes-alohas @catches:tsc-stays-in-fall-back
  Scenario: Into fall-back, and back to normal
    When the TSC is forced into fall-back
    Then there is a control channel with ALHF
    When 4 s pass
    Then the only Aloha message in fall-back is ALHF
    When the TSC is let out of fall-back
    Then there is a normal control channel
    When 2 s pass
    And A sends RQS for B
    Then A and B are put in a call (MPT 1347 13.4)
    And AHY with POINT 0 goes to the called unit before the GTC of an individual call

  @catches:tsc-deaf-in-fall-back @catches:tsc-fall-back-ends-with-call
  Scenario: A call is made and cleared, and the channel takes requests again
    Given the TSC is in fall-back
    When A sends RQS for B
    Then the TSC answers A within WAIT+1 slots
    And A and B are put in a call (MPT 1347 13.3)
    And it is noted whether A's call took the control channel
    And B hears A speak
    When A hangs up
    Then the TSC clears A's call (MPT 1327 9.1.2.6 a)
    And there is a control channel with ALHF
    When B sends RQS for A
    Then B and A are put in a call (MPT 1347 13.1)

  @catches:tsc-resumption-lost-during-call
  Scenario: Fall-back ends while a call is on the air
    Given the TSC is in fall-back
    And A has called B, and they are in the call
    When the TSC is let out of fall-back
    And A hangs up, if it is still in a call
    Then there is a normal control channel
    When 2 s pass
    And A sends RQS for B
    Then A and B are put in a call (MPT 1347 13.4)

  @catches:tsc-no-timer-in-fall-back
  Scenario: Both units are lost in a call
    Given the TSC is in fall-back
    And A has called B, and they are in the call
    When A and B are switched off
    Then the TSC clears A's call after its inactivity time
    And there is a control channel with ALHF

  @catches:tsc-fall-back-garbles-data-call
  Scenario: An option need not be served, but is not served wrongly
    Given the TSC is in fall-back
    Then the TSC keeps every rule when it is asked for each option that it claims

  @catches:tsc-serves-reserved-ident
  Scenario: A call to a reserved ident is not served
    Given the TSC is in fall-back
    When A sends RQS for ident 8110, which needs no answer
    Then the TSC sends no GTC for A's call to ident 8110 in 3 s (MPT 1347 11.4)

  @catches:tsc-deaf-in-fall-back
  Scenario: A cancellation is answered
    Given the TSC is in fall-back
    When A sends RQX for B
    Then the TSC answers A with ACK(QUAL=1) within WAIT+1 slots (MPT 1327 9.1.1.8)

  @catches:tsc-demands-registration-in-fall-back
  Scenario: Registration is not demanded in fall-back
    Given the TSC can demand registration
    And the TSC is in fall-back
    When the operator asks for A to be made to register
    Then the TSC sends no ALHR in 2 s (MPT 1347 13.3)
