@MPT1347:C2.announcement-group-calls
Feature: The TSC sets up group calls in which only the caller speaks
  FLAG1 = 1 in RQS asks for the called users to be unable to reply (MPT 1327 5.5.3.1.1). The TSC may disable them by
  MAINT (9.1.2.3), leave their speech unrelayed, or clear the call at the caller's Pressel Off (9.1.2.6).

  Background:
    Given the TSC claims announcement group calls

  @catches:tsc-mutes-announcer @catches:tsc-members-reply
  Scenario: The members hear the caller and cannot reply
    Given radios A and B are on the control channel
    And B belongs to group G
    And A speaks only when told to
    When A sends RQS(FLAG1=1) for G
    Then the TSC answers A within WAIT+1 slots
    And the TSC sends GTC(D=0) for A's call to G (MPT 1327 9.1.1.12)
    And A and B are put in a call (MPT 1327 9.1.1.12)
    When 1 s passes
    Then A can speak to B (MPT 1327 5.5.3.1.1)
    And B cannot reply to A (MPT 1327 5.5.3.1.1)

  @catches:tsc-members-reply
  Scenario: A call to a group with another prefix
    A TSC that has both options need not combine them.

    Given the TSC claims interprefix calls
    And radio A is on the control channel
    And radio X, with another prefix, is on the control channel
    And X belongs to group G, with another prefix
    And A speaks only when told to
    When A sends RQS(FLAG1=1) for G
    And the TSC provides the kind of call that A asked for
    Then A and X are put in a call (MPT 1327 9.1.1.12)
    And A can speak to X (MPT 1327 5.5.3.1.1)
    And X cannot reply to A (MPT 1327 5.5.3.1.1)
