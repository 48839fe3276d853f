@MPT1347:C2.pabx-calls
Feature: The TSC sets up calls to and from a PABX
  With EXT = 1, IDENT1 is the extension less 1000, or 8000 for the operator. FLAG1 and FLAG2 choose PABX 1 (0, 0),
  2 (0, 1), 3 (1, 0) or 4 (1, 1). A longer number goes in SAMIS (MPT 1347 8.2.1 ii).

  Background:
    Given the TSC claims PABX calls

  @catches:tsc-no-extension-offset @catches:tsc-wrong-exchange
  Scenario Outline: A short-form call to the <which> extension of PABX <exchange>
    Given radio A is on the control channel
    When A dials the <which> extension of PABX <exchange>
    Then the TSC answers A within WAIT+1 slots
    And the call reaches that line and number (MPT 1347 8.2.1 ii)
    When the line answers
    Then the TSC sends GTC(D=0) for A's call to PABXI (MPT 1327 5.4)

    Examples:
      | exchange | which   |
      | 1        | highest |
      | 2        | lowest  |
      | 3        | highest |
      | 4        | lowest  |

  @catches:tsc-no-speech-to-line @catches:tsc-no-speech-from-line
  Scenario: Speech passes both ways in an outgoing call
    Given radio A is on the control channel
    When A dials a PABX extension
    Then the TSC answers A within WAIT+1 slots
    And the call reaches that line and number (MPT 1347 8.2.1 ii)
    When the line answers
    Then the TSC sends GTC(D=0) for A's call to PABXI (MPT 1327 5.4)
    And A and the line hear each other

  @catches:tsc-dials-9000-for-operator
  Scenario: A call to the operator
    Given radio A is on the control channel
    When A dials the PABX operator
    Then the TSC answers A within WAIT+1 slots
    And the call reaches that line and number (MPT 1347 8.2.1 ii)
    When the line answers
    Then the TSC sends GTC(D=0) for A's call to PABXI (MPT 1327 5.4)

  @catches:tsc-ahyc-wrong-desc @catches:tsc-drops-last-digit
  Scenario: A call to a long number
    Given radio A is on the control channel
    When A dials a long PABX number
    Then the TSC answers A within WAIT+1 slots
    And the TSC sends AHYC(DESC='010', SLOTS=1) for A's call to PABXI (MPT 1327 9.1.1.3)
    And the call reaches that line and number (MPT 1347 8.2.1 ii)
    When the line answers
    Then the TSC sends GTC(D=0) for A's call to PABXI (MPT 1327 5.4)

  @catches:tsc-deaf-after-lost-samis
  Scenario: The called number is lost once
    Given radio A is on the control channel
    And A's next SAMIS is lost
    When A dials a long PABX number
    And the TSC repeats AHYC, or else A asks again
    Then the call reaches that line and number (MPT 1347 8.2.1 ii)

  @catches:tsc-gtc-without-address
  Scenario: The caller does not give the called address
    Given radio A is on the control channel
    And A refuses to give the called address
    When A dials a long PABX number
    Then the TSC sends AHYC for A's call to PABXI (MPT 1327 9.1.1.3)
    When the TSC has finished with A's request, or TW passes
    Then the TSC sends no GTC for A's call to PABXI in 1 s (MPT 1327 9.1.1.4)
    And no call reaches the line (MPT 1327 9.1.1.3)

  @catches:tsc-only-line-ends-call
  Scenario: The radio unit ends an outgoing call
    Given radio A is on the control channel
    And A has dialled a PABX extension, and is in the call
    When A hangs up
    Then the TSC clears A's call (MPT 1327 9.1.2.6 a)
    And a call is cleared with at least two CLEAR messages

  @catches:tsc-ignores-line-clear
  Scenario: The line ends an outgoing call
    Given radio A is on the control channel
    And A has dialled a PABX extension, and is in the call
    When the line hangs up
    Then A is not left in a call with the line (MPT 1327 9.1.2.6 b)
    And a call is cleared with at least two CLEAR messages

  @catches:tsc-line-caller-unnamed @catches:tsc-no-speech-to-line @catches:tsc-no-speech-from-line @catches:tsc-line-call-unchecked
  Scenario: A PABX extension calls a radio unit
    Given radio B is on the control channel
    When a PABX extension calls B
    Then the TSC sends AHY(PFIX=B, IDENT1=B, IDENT2=PABXI, POINT=0, D=0) (MPT 1327 9.1.1.5)
    And the TSC sends GTC(PFIX=B, IDENT1=B, IDENT2=PABXI, D=0) (MPT 1327 5.4)
    And B and the line hear each other

  @catches:tsc-ignores-line-clear
  Scenario: The line ends an incoming call
    Given radio B is on the control channel
    And a PABX extension has called B, which is in the call
    When the line hangs up
    Then B is not left in a call with the line (MPT 1327 9.1.2.6 b)
    And a call is cleared with at least two CLEAR messages
