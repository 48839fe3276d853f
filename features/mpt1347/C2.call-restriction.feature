@MPT1347:C2.call-restriction
Feature: A unit may call only the addresses that it is permitted
  MPT 1347 8.2.1 i. The profile declares a caller and a range that is barred to it. The called unit is always there and
  would answer, so nothing but the restriction can stop the call. The standard does not say which refusal is used.

  Background:
    Given the TSC claims call restriction
    And radio A is the restricted caller

  @catches:tsc-barred-range-narrow
  Scenario Outline: A call to the <end> barred unit is refused
    Given radio B is the <end> barred unit
    When A sends RQS for B
    Then any outcome that A is told is ACKX or ACKV (MPT 1347 8.2.1 i)
    And the TSC sends no GTC for A's call to B in 2 s (MPT 1347 8.2.1 i)

    Examples:
      | end     |
      | lowest  |
      | highest |

  @catches:tsc-barred-range-wide
  Scenario Outline: A call to the nearest unit <side> the range is connected
    Given radio B is the nearest permitted unit <side> the range
    When A sends RQS for B
    Then A and B are put in a call (MPT 1347 8.2.1 i)
    When A hangs up
    Then the TSC clears A's call (MPT 1327 9.1.2.6)

    Examples:
      | side  |
      | below |
      | above |

  @catches:tsc-bars-only-once
  Scenario: A caller that missed the refusal is refused again
    Given radio B is the lowest barred unit
    When A sends RQS for B
    And A sends its request again, as if it had missed the outcome
    Then any outcome that A is told is ACKX or ACKV (MPT 1347 8.2.1 i)
    When A sends RQX for B
    Then the TSC answers A with ACK(QUAL=1) or AHYX within WAIT+1 slots (MPT 1327 9.1.1.8)

  @catches:tsc-bars-every-caller
  Scenario: Another unit may call into the range
    Given radio B is the lowest barred unit
    And radio C is on the control channel
    When C sends RQS for B
    Then C and B are put in a call (MPT 1347 8.2.1 i)

  @catches:tsc-bars-both-ways
  Scenario: A unit in the range may call the restricted unit
    Given radio B is the lowest barred unit
    When B sends RQS for A
    Then B and A are put in a call (MPT 1347 8.2.1 i)
