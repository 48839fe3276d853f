@MPT1347:C2.prearranged-pstn-calls
Feature: The TSC sets up calls to telephone numbers that it stores
  Each of the idents 8121 to 8135 stands for a number that the network holds for the caller (MPT 1347 8.2.1 iii).

  Background:
    Given the TSC claims prearranged PSTN calls

  @catches:tsc-drops-last-digit @catches:tsc-no-speech-to-line @catches:tsc-no-speech-from-line
  @catches:tsc-gtc-without-pstn-ident
  Scenario Outline: A call to the <which> ident that has a number
    Given radio A is on the control channel
    When A dials its <which> short-form ident
    Then the TSC answers A within WAIT+1 slots
    And the call reaches that line and number (MPT 1347 8.2.1 iii)
    When the line answers
    Then the TSC sends A a GTC with the ident that it dialled (MPT 1327 5.4)
    And GTC for a prearranged PSTN call has D as requested
    And A and the line hear each other

    Examples:
      | which   |
      | lowest  |
      | highest |

  @catches:tsc-one-number-table
  Scenario: Another caller's number under the same ident
    Given radio B is on the control channel
    When B dials its shared short-form ident
    Then the call reaches that line and number (MPT 1347 8.2.1 iii)

  @catches:tsc-dials-unused-ident
  Scenario: An ident that has no number
    Given radio A is on the control channel
    When A dials its unused short-form ident
    Then the TSC answers A within WAIT+1 slots
    When the TSC has finished with A's request, or TW passes
    Then no call reaches the line (MPT 1347 8.2.1 iii)

  @catches:tsc-only-line-ends-call
  Scenario: The radio unit ends the call
    Given radio A is on the control channel
    And A has dialled its lowest short-form ident, and is in the call
    When A hangs up
    Then the TSC clears A's call (MPT 1327 9.1.2.6 a)
    And a call is cleared with at least two CLEAR messages

  @catches:tsc-ignores-line-clear
  Scenario: The line ends the call
    Given radio A is on the control channel
    And A has dialled its lowest short-form ident, and is in the call
    When the line hangs up
    Then A is not left in a call with the line (MPT 1327 9.1.2.6 b)
    And a call is cleared with at least two CLEAR messages
