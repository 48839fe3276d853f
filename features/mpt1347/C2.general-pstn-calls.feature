@MPT1347:C2.general-pstn-calls
Feature: The TSC sets up calls to any telephone number
  The digits go in SAMIS, with data codewords after the ninth (MPT 1327 9.1.1.3). The TSC may restore the leading zero
  (MPT 1347 8.2.1 iii).

  Background:
    Given the TSC claims general PSTN calls

  @catches:tsc-ahyc-wrong-desc @catches:tsc-drops-last-digit
  Scenario: A number of up to 9 digits
    Given radio A is on the control channel
    When A dials a PSTN number of 1 to 9 digits
    Then the TSC answers A within WAIT+1 slots
    And the TSC sends AHYC(DESC='001', SLOTS=1) for A's call to PSTNGI (MPT 1327 9.1.1.3)
    And the call reaches that line and number (MPT 1347 8.2.1 iii)
    When the line answers
    Then the TSC sends GTC(D=0) for A's call to PSTNGI (MPT 1327 5.4)

  @catches:tsc-ahyc-one-slot @catches:tsc-second-slot-open @catches:tsc-drops-last-digit
  Scenario Outline: A number of <least> to <most> digits
    Given radio A is on the control channel
    When A dials a PSTN number of <least> to <most> digits
    Then the TSC answers A within WAIT+1 slots
    And the TSC sends AHYC(DESC='001', SLOTS=2) for A's call to PSTNGI (MPT 1327 9.1.1.3)
    And the call reaches that line and number (MPT 1347 8.2.1 iii)
    When the line answers
    Then the TSC sends GTC(D=0) for A's call to PSTNGI (MPT 1327 5.4)
    And both return slots are reserved for a PSTN number of 10 to 31 digits

    Examples:
      | least | most |
      | 10    | 20   |
      | 21    | 31   |

  @catches:tsc-no-speech-to-line @catches:tsc-no-speech-from-line
  Scenario: Speech passes both ways
    Given radio A is on the control channel
    And A has dialled a PSTN number, and is in the call
    Then A and the line hear each other

  @catches:tsc-deaf-after-lost-samis
  Scenario: The called number is lost once
    Given radio A is on the control channel
    And A's next SAMIS is lost
    When A dials a PSTN number
    And the TSC repeats AHYC, or else A asks again
    Then the call reaches that line and number (MPT 1347 8.2.1 iii)

  @catches:tsc-dials-part-of-number
  Scenario: Some of the digits are corrupted
    Given radio A is on the control channel
    And A's next SAMIS has a corrupt data codeword
    When A dials a PSTN number of 10 to 31 digits
    And the TSC repeats AHYC, or else A asks again
    Then the call reaches that line and number (MPT 1347 8.2.1 iii)

  @catches:tsc-gtc-without-address
  Scenario: The caller does not give the called address
    Given radio A is on the control channel
    And A refuses to give the called address
    When A dials a PSTN number
    Then the TSC sends AHYC for A's call to PSTNGI (MPT 1327 9.1.1.3)
    When the TSC has finished with A's request, or TW passes
    Then the TSC sends no GTC for A's call to PSTNGI in 1 s (MPT 1327 9.1.1.4)
    And no call reaches the line (MPT 1327 9.1.1.3)

  @catches:tsc-only-line-ends-call
  Scenario: The radio unit ends the call
    Given radio A is on the control channel
    And A has dialled a PSTN number, and is in the call
    When A hangs up
    Then the TSC clears A's call (MPT 1327 9.1.2.6 a)
    And a call is cleared with at least two CLEAR messages

  @catches:tsc-ignores-line-clear
  Scenario: The line ends the call
    Given radio A is on the control channel
    And A has dialled a PSTN number, and is in the call
    When the line hangs up
    Then A is not left in a call with the line (MPT 1327 9.1.2.6 b)
    And a call is cleared with at least two CLEAR messages
