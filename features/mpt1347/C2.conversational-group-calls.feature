@MPT1347:C2.conversational-group-calls
Feature: The TSC sets up group calls in which the members can reply
  FLAG1 = 0 in RQS asks for the called users to be able to reply (MPT 1327 5.5.3.1.1).

  Background:
    Given the TSC claims conversational group calls

  @catches:tsc-mutes-conversation
  Scenario: The caller and each member can speak
    Given radios A, B and C are on the control channel
    And B and C belong to group G
    When A sends RQS(FLAG1=0) for G
    Then the TSC answers A within WAIT+1 slots
    And the TSC sends GTC(D=0) for A's call to G (MPT 1327 9.1.1.12)
    And A, B and C are put in a call (MPT 1327 9.1.1.12)
    And A can speak to B (MPT 1347 11.9)
    And B can speak to A (MPT 1327 5.5.3.1.1)
    And C can speak to B (MPT 1327 5.5.3.1.1)

  @catches:tsc-mutes-conversation
  Scenario: A call to a group with another prefix
    A TSC that has both options need not combine them.

    Given the TSC claims interprefix calls
    And radio A is on the control channel
    And radio X, with another prefix, is on the control channel
    And X belongs to group G, with another prefix
    When A sends RQS(FLAG1=0) for G
    And the TSC provides the kind of call that A asked for
    Then A and X are put in a call (MPT 1327 9.1.1.12)
    And A can speak to X (MPT 1327 5.5.3.1.1)
    And X can speak to A (MPT 1327 5.5.3.1.1)

  @catches:tsc-member-clears-group
  Scenario Outline: A Disconnect with <whose> address does not end the call
    Given radios A and B are on the control channel
    And B belongs to group G
    And A has sent RQS(FLAG1=0) for G, and A and B are in the call
    And A has spoken
    When B sends Disconnect with <party>'s address
    Then A's call goes on (MPT 1327 9.1.2.6 a)

    Examples:
      | whose       | party |
      | a member's  | B     |
      | the group's | G     |
