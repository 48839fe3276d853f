@MPT1347:C2.system-wide-calls
Feature: The TSC sets up calls to every unit in the system
  A GTC with ALLI in IDENT1 takes units of every prefix to the channel, and lets only the unit in IDENT2 speak
  (MPT 1327 9.2.2.5).

  Background:
    Given the TSC claims system-wide calls

  @catches:tsc-all-call-to-one-group @catches:tsc-gtc-data @catches:tsc-no-speech
  Scenario: Units of two prefixes hear the caller
    Given radios A and B are on the control channel
    And radio X, with another prefix, is on the control channel
    And A speaks only when told to
    When A sends RQS for ALLI
    Then the TSC answers A within WAIT+1 slots
    And the TSC sends GTC(D=0) for A's call to ALLI (MPT 1327 5.4)
    And A, B and X are put in a call (MPT 1327 9.1.1.12)
    And A can speak to X (MPT 1347 11.9)

  @catches:tsc-all-call-from-anyone
  Scenario: A unit that is declared to be barred is refused
    Given radio A, which may not call ALLI, is on the control channel
    When A sends RQS for ALLI
    Then the TSC answers A within WAIT+1 slots
    When the TSC has finished with A's request, or TW passes
    Then the TSC sends no GTC for A's call to ALLI in 1 s (MPT 1347 8.2.1 i)

  @catches:tsc-ignores-caller-disconnect
  Scenario: The caller hangs up
    Given radios A and B are on the control channel
    And A speaks only when told to
    And A has sent RQS for ALLI, and A and B are in the call
    When A hangs up
    Then the TSC clears A's call (MPT 1327 9.1.2.6 a)
    And a call is cleared with at least two CLEAR messages

  @catches:tsc-deaf-after-gtc
  Scenario: The caller misses its GTC
    Given the TSC keeps a control channel during 1 call
    And radios A and B are on the control channel
    And A speaks only when told to
    And A has sent RQS for ALLI, and A and B are in the call
    When A misses its GTC and asks again
    Then the TSC answers A within WAIT+1 slots

  @catches:tsc-gtc-after-cancel
  Scenario: No channel is free, and the caller cancels
    The TSC may hold the call, refuse it, or make way for it (MPT 1327 9.1.1.11). Then there is nothing to cancel.

    Given radio A is on the control channel
    And every traffic channel has a call on it
    When A sends RQS for ALLI
    Then the TSC answers A within WAIT+1 slots
    When 2 s pass
    And A cancels its request
    Then the TSC answers A with ACK(QUAL=1) or AHYX within WAIT+1 slots (MPT 1327 9.1.1.8)
    When one of those calls ends
    Then the TSC sends no GTC for A's call to ALLI in 3 s (MPT 1327 9.1.1.8)

  @catches:tsc-no-inactivity-clear
  Scenario: Every unit has gone
    Given radios A and B are on the control channel
    And A has sent RQS for ALLI, and A and B are in the call
    When A and B are switched off
    Then the TSC clears A's call after its inactivity time
