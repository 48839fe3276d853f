@MPT1347:C2.non-standard-data
Feature: Calls for non-prescribed data
  MPT 1347 12. A unit asks for one by RQS with DT = 1. A tone stands for its data, and it sends no MAINT but Disconnect.

  Background:
    Given the TSC claims non-standard data
    And radios A and B are on the control channel

  @catches:tsc-data-ahy-for-speech @catches:tsc-data-gtc-for-speech @catches:tsc-ignores-called-disconnect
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

  @catches:tsc-data-needs-maint @catches:tsc-ignores-caller-disconnect
  Scenario: A data call goes on without maintenance messages
    When A sends RQS(DT=1) for B
    Then A and B are put in a call (MPT 1347 12)
    When A transmits for longer than the inactivity time
    Then A's call goes on (MPT 1347 12.1)
    When A hangs up
    Then the TSC clears A's call (MPT 1347 12.1)

  @catches:tsc-gtc-for-refusing
  Scenario: The called unit has no data equipment
    Given B cannot accept calls
    When A sends RQS(DT=1) for B
    Then the TSC sends AHY(POINT=0, D=1) for A's call to B (MPT 1347 12)
    And the TSC sends no GTC for A's call to B in 2 s (MPT 1347 11.5.5.2.2)

  @catches:tsc-data-ahy-for-speech
  Scenario: The called unit misses the first check
    Given B misses the next 1 message to it
    When A sends RQS(DT=1) for B
    And A asks again, if the TSC has given up its call
    Then A and B are put in a call (MPT 1347 12)
    And every AHY and GTC for a data call has D = 1

  @catches:tsc-ignores-rqx
  Scenario: A data call is cancelled
    Given B is switched off
    When A sends RQS(DT=1) for B
    Then the TSC answers A within WAIT+1 slots
    When A sends RQX for B
    Then the TSC answers A with ACK(QUAL=1) or AHYX within WAIT+1 slots (MPT 1327 9.1.1.8)
    When B is switched on
    Then the TSC sends no GTC for A's call to B in 2 s (MPT 1327 9.1.1.8)
