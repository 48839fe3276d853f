@MPT1347:C2.system-wide-calls
Feature: The TSC sets up calls to every unit in the system
  A GTC with ALLI in IDENT1 takes units of every prefix to the channel, and lets only the unit in IDENT2 speak
  (MPT 1327 9.2.2.5).

  Background:
    Given the TSC claims system-wide calls

  @catches:tsc-all-call-to-one-group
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

  @catches:tsc-all-call-never-idle
  Scenario: Every unit has gone
    Given radios A and B are on the control channel
    And A has sent RQS for ALLI, and A and B are in the call
    When A and B are switched off
    Then the TSC clears A's call after its inactivity time
