@MPT1347:C2.non-standard-data
Feature: Calls for non-prescribed data
  MPT 1347 12. A unit asks for one by RQS with DT = 1. A tone stands for its data, and it sends no MAINT but Disconnect.

  Background:
    Given the TSC claims non-standard data
    And radios A and B are on the control channel

  @catches:tsc-data-ahy-for-speech @catches:tsc-data-gtc-for-speech
  Scenario: A data call is set up, carries data both ways and is cleared
    When A sends RQS(DT=1) for B
    Then the TSC answers A within WAIT+1 slots
    And the TSC sends AHY(POINT=0, D=1) for A's call to B (MPT 1347 12)
    And A and B are put in a call (MPT 1347 12)
    And every AHY and GTC for a data call has D = 1
    And B hears A speak
    And A hears B speak
    When B hangs up
    Then the TSC clears B's call (MPT 1347 12.1)

  @catches:tsc-data-needs-maint
  Scenario: A data call goes on without maintenance messages
    When A sends RQS(DT=1) for B
    Then A and B are put in a call (MPT 1347 12)
    When A transmits for longer than the inactivity time
    Then A's call goes on (MPT 1347 12.1)
    When A hangs up
    Then the TSC clears A's call (MPT 1347 12.1)

  @catches:tsc-data-ahy-for-speech
  Scenario: The called unit misses the first check
    Given B misses the next 1 message to it
    When A sends RQS(DT=1) for B
    And A asks again, if the TSC has given up its call
    Then A and B are put in a call (MPT 1347 12)
    And every AHY and GTC for a data call has D = 1
