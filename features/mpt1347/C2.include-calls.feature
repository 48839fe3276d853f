@MPT1347:C2.include-calls
Feature: A unit in a call can have another party included
  MPT 1327 11.1 and 6.1.2.2. The unit sends RQS on the traffic channel, up to four times. The TSC need not check the
  party, and may clear the call on any Disconnect.

  Background:
    Given the TSC claims include calls
    And the TSC keeps a control channel during 1 call
    And radios A, B and C are on the control channel
    And A has called B, and they are in the call

  @catches:tsc-include-early @catches:tsc-include-late @catches:tsc-include-ahy-without-inci
  @catches:tsc-include-gtc-without-inci
  Scenario: The called unit has a third included
    When B asks to include C
    Then the TSC answers B between bit 52 and NT
    When the TSC has finished with B's Include request, or TI passes
    Then the TSC sends GTC(IDENT1=C, IDENT2=INCI, D=0) (MPT 1327 11.1.8)
    And AHY and GTC to an included party have INCI in IDENT2, and the GTC names the call's channel
    And C hears A speak
    And B hears C speak

  @catches:tsc-include-lingers
  Scenario: Clear-down when two of the three have left
    When A asks to include C
    Then C, A and B are put in a call (MPT 1327 11.1.8)
    When A hangs up
    And 2 s pass
    And C hangs up, if it is still in a call
    Then the TSC clears B's call (MPT 1327 11.1.9 ii)

  @catches:tsc-include-lingers
  Scenario: Clear-down when only an included group is left
    Given the TSC claims conversational group calls
    And C belongs to group G
    When A asks to include G
    Then the TSC answers A between bit 52 and NT
    And C, A and B are put in a call (MPT 1327 11.1.8)
    When A hangs up
    And 2 s pass
    And B hangs up, if it is still in a call
    Then the TSC clears C's call (MPT 1327 11.1.9 i)

  @catches:tsc-include-late
  Scenario: A unit with another prefix is included
    Given the TSC claims interprefix calls
    And radio D, with another prefix, is on the control channel
    When A asks to include D
    Then the TSC answers A between bit 52 and NT
    And the TSC sends GTC(PFIX=D, IDENT1=D, IDENT2=INCI) (MPT 1327 11.1.3 and 11.1.8)
    And D hears B speak

  @catches:tsc-gtc-for-refusing
  Scenario: The third unit refuses
    Given C has its busy control set
    When A asks to include C
    Then the TSC answers A between bit 52 and NT
    When the TSC has finished with A's Include request, or TI passes
    Then A's call goes on (MPT 1327 11.1.4)
    And a unit that has refused an Include call is not sent to the channel

  @catches:tsc-ignores-second-include
  Scenario: The including unit misses the answers, and asks again
    When A asks to include C
    And 3 s pass
    And A asks to include C
    Then the TSC answers A between bit 52 and NT

  @catches:tsc-include-late @catches:tsc-deaf-to-rqx-in-call
  Scenario: An Include request is cancelled
    Given C is switched off
    When A asks to include C
    And A cancels its Include request
    And C is switched on
    Then the TSC answers A between bit 52 and NT
    And A's call goes on (MPT 1327 11.1.6)
    And no party is sent to the channel once the cancellation of its Include call has been confirmed

  @catches:tsc-signals-after-ti
  Scenario: Signalling stops when the including unit's timer TI may have run out
    Given C is switched off
    And A misses the next 20 messages to it
    When A asks to include C
    And 3 s pass
    Then the including unit is sent nothing for its request once TI less 10 % has passed since its last message
