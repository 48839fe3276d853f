@MPT1347:C2.set-up-progress
Feature: Full off-air call set-up
  MPT 1327 9.1.1.4, 9.1.1.5 and 13.1.1.1. The TSC asks whether the called user is ready, tells the caller that the unit
  is ringing, and allocates a channel only when the user has answered.

  Background:
    Given the TSC claims set-up progress
    And radios A and B are on the control channel

  @catches:tsc-never-alerts @catches:tsc-no-alerting-acki @catches:tsc-gtc-while-ringing
  Scenario: The called user answers
    Given B rings when called
    When A sends RQS for B
    Then the TSC sends AHY(POINT=0, CHECK=1) for A's call to B (MPT 1327 9.1.1.5)
    And the TSC sends no GTC for A's call to B in 2 s (MPT 1327 9.1.1.5)
    And the TSC sends ACKI(QUAL=0) for A's call to B (MPT 1327 9.1.1.4)
    When B goes off-hook
    Then A and B are put in a call (MPT 1327 9.1.1.5)
    And a ringing call gets a channel only while the called user is ready
    When A hangs up
    Then the TSC clears A's call (MPT 1327 9.1.2.6 a)

  @catches:tsc-on-hook-answers @catches:tsc-ignores-hook-signal
  Scenario: The called user rejects the call
    Given B rings when called
    When A sends RQS for B
    Then the TSC sends ACKI(QUAL=0) for A's call to B (MPT 1327 9.1.1.4)
    When B goes on-hook
    Then off-hook and on-hook RQQ from a ringing unit get a valid response in time
    When the TSC has finished with A's request, or TW passes
    Then the TSC sends no GTC for A's call to B in 2 s (MPT 1327 9.1.1.5)

  @catches:tsc-gtc-after-ringing
  Scenario: Nobody answers
    Given B rings when called
    When A sends RQS for B
    Then the TSC sends ACKI(QUAL=0) for A's call to B (MPT 1327 9.1.1.4)
    When the TSC has finished with A's request, or TW passes
    And 2 s pass
    Then a ringing call gets a channel only while the called user is ready
    When B goes off-hook
    And 1 s passes
    Then nothing but AHYX is sent for a call once TW less 10 % has passed since the caller's last message

  @catches:tsc-rings-on-after-cancel
  Scenario: The caller cancels while the called unit rings
    The called user then answers, unless AHYX has stopped the ringing.

    Given B rings when called
    When A sends RQS for B
    Then the TSC sends ACKI(QUAL=0) for A's call to B (MPT 1327 9.1.1.4)
    When A sends RQX for B
    Then the TSC answers A with ACK(QUAL=1) or AHYX within WAIT+1 slots (MPT 1327 9.1.1.8)
    When 1 s passes
    And B goes off-hook
    Then the TSC sends no GTC for A's call to B in 2 s (MPT 1327 9.1.1.8)
