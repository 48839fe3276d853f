@MPT1347:C2.line-unit-calls
Feature: The TSC sets up calls to and from line units
  A line unit has an address like a radio unit's, and is reached by wire (MPT 1327 9). Controls work it.

  Background:
    Given the TSC claims line unit calls

  @catches:tsc-never-rings @catches:tsc-no-speech-to-line @catches:tsc-no-speech-from-line
  Scenario: A radio unit calls a line unit
    Given radio A is on the control channel
    And L is a line unit
    When A dials line unit L
    Then the TSC answers A within WAIT+1 slots
    And the call reaches that line and number (MPT 1347 11.9)
    When the line answers
    Then the TSC sends GTC(D=0) for A's call to L (MPT 1327 5.4)
    And A and the line hear each other

  @catches:tsc-only-line-ends-call
  Scenario: The radio unit ends an outgoing call
    Given radio A is on the control channel
    And L is a line unit
    And A has dialled line unit L, and is in the call
    When A hangs up
    Then the TSC clears A's call (MPT 1327 9.1.2.6 a)
    And a call is cleared with at least two CLEAR messages

  @catches:tsc-ignores-line-clear
  Scenario: The line ends an outgoing call
    Given radio A is on the control channel
    And L is a line unit
    And A has dialled line unit L, and is in the call
    When the line hangs up
    Then A is not left in a call with the line (MPT 1327 9.1.2.6 b)
    And a call is cleared with at least two CLEAR messages

  @catches:tsc-line-caller-unnamed @catches:tsc-no-speech-to-line @catches:tsc-no-speech-from-line @catches:tsc-line-call-unchecked
  Scenario: A line unit calls a radio unit
    Given radio B is on the control channel
    And L is a line unit
    When line unit L calls B
    Then the TSC sends AHY(PFIX=B, IDENT1=B, IDENT2=L, POINT=0, D=0) (MPT 1327 9.1.1.5)
    And the TSC sends GTC(PFIX=B, IDENT1=B, IDENT2=L, D=0) (MPT 1327 5.4)
    And B and the line hear each other

  @catches:tsc-ignores-line-clear
  Scenario: The line ends an incoming call
    Given radio B is on the control channel
    And L is a line unit
    And line unit L has called B, which is in the call
    When the line hangs up
    Then B is not left in a call with the line (MPT 1327 9.1.2.6 b)
    And a call is cleared with at least two CLEAR messages
