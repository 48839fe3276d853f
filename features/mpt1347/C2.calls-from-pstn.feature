@MPT1347:C2.calls-from-pstn
Feature: The TSC sets up calls from the PSTN
  PSTNGI stands for the caller in IDENT2 (MPT 1327 5.4). Controls work the telephone.

  Background:
    Given the TSC claims calls from PSTN

  @catches:tsc-line-caller-unnamed @catches:tsc-no-speech-to-line @catches:tsc-no-speech-from-line @catches:tsc-line-call-unchecked
  Scenario: A PSTN telephone calls a radio unit
    Given radio B is on the control channel
    When a PSTN telephone calls B
    Then the TSC sends AHY(PFIX=B, IDENT1=B, IDENT2=PSTNGI, POINT=0, D=0) (MPT 1327 9.1.1.5)
    And the TSC sends GTC(PFIX=B, IDENT1=B, IDENT2=PSTNGI, D=0) (MPT 1327 5.4)
    And B and the line hear each other

  @catches:tsc-ignores-line-clear
  Scenario: The line gives up while the TSC looks for the called unit
    Given radio B is on the control channel
    And B is switched off
    When a PSTN telephone calls B
    Then the TSC sends AHY(PFIX=B, IDENT1=B, IDENT2=PSTNGI, POINT=0) (MPT 1327 9.1.1.5)
    When the line hangs up
    And B is switched on
    Then B is not left in a call with the line (MPT 1327 9.1.2.6 b)

  @catches:tsc-ignores-line-clear
  Scenario: The line ends an incoming call
    Given radio B is on the control channel
    And a PSTN telephone has called B, which is in the call
    When the line hangs up
    Then B is not left in a call with the line (MPT 1327 9.1.2.6 b)
    And a call is cleared with at least two CLEAR messages
