@MPT1347:C2.set-up-progress
Feature: Full off-air call set-up

  MPT 1327 9.1.1.5. A unit that is offered a new call has left the signalling of the last one behind.

  @catches:tsc-repeats-old-hook-ack
  Scenario: A new call follows one that the user rejected
    Given the TSC claims set-up progress
    And radios A, B and C are on the control channel
    And B rings when called
    When A sends RQS for B
    Then the TSC sends ACKI(QUAL=0) for A's call to B (MPT 1327 9.1.1.4)
    When B goes on-hook
    And the TSC has finished with A's request, or TW passes
    And C sends RQS for B
    Then the TSC sends AHY(POINT=0) for C's call to B (MPT 1327 9.1.1.5)
    When 2 s pass
    Then a hook signal is not acknowledged once its unit has been sent AHY for a new call
