@MPT1347:C2.call-queueing
Feature: A call that must wait is queued, and the caller is told
  MPT 1327 9.1.1.4 and 9.1.1.10. Further units, named U3, U4 and so on, make the calls that are in the way.

  Background:
    Given the TSC claims call queueing
    And radios A and B are on the control channel

  @catches:tsc-ackq-wrong-qual @catches:tsc-forgets-queued-calls
  Scenario: Every traffic channel is in use
    Given the TSC declares that it queues calls for a channel
    And every traffic channel has a call on it
    When A sends RQS for B
    Then the TSC tells A that its call is queued
    And ACKQ has QUAL 0 if every traffic channel is in use, and QUAL 1 if the called unit is engaged
    When one of those calls ends
    Then A and B are put in a call (MPT 1327 9.1.1.4)

  @catches:tsc-ackq-wrong-qual @catches:tsc-no-ackq @catches:tsc-forgets-queued-calls
  Scenario: The called unit is engaged
    With only one traffic channel, both reasons would hold.

    Given the TSC declares that it queues calls for an engaged party
    And the TSC keeps a control channel during 2 calls
    And B is engaged in another call
    When A sends RQS for B
    Then the TSC tells A that its call is queued
    And ACKQ has QUAL 0 if every traffic channel is in use, and QUAL 1 if the called unit is engaged
    When one of those calls ends
    Then A and B are put in a call (MPT 1327 9.1.1.4)

  @catches:tsc-forgets-queued-calls
  Scenario: The caller misses ACKQ, and its call is later made and cleared
    Given other calls hold up any call to B
    When A sends RQS for B
    Then the TSC tells A that its call is queued
    When A repeats its request, as if it had missed the answer
    Then the TSC answers A within WAIT+1 slots
    And each request for a queued call, and each cancellation of one, gets a valid response in time
    When one of those calls ends
    Then A and B are put in a call (MPT 1327 9.1.1.4)
    When A hangs up
    Then the TSC clears A's call (MPT 1327 9.1.2.6 a)
    And a request, however often it is repeated, makes one call

  @catches:tsc-queues-for-ever
  Scenario: A queued call times out
    The limit is the declared queueing time, or else TW with a caller that answers nothing.

    Given other calls hold up any call to B
    When A sends RQS for B
    Then the TSC tells A that its call is queued
    When A's call waits for longer than the TSC queues it
    And one of those calls ends
    Then the TSC sends no GTC for A's call to B in 4 s (MPT 1327 9.1.1.10)
