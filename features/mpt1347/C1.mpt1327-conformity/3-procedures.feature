@MPT1347:C1.mpt1327-conformity
Feature: Random access and call procedures
  MPT 1347 11.7.2 and 11.9.

  @catches:tsc-late-response
  Scenario Outline: <request> in the <slot> slot of a frame is answered in time
    WAIT comes from WT in the latest Aloha message (MPT 1327 7.2.4 and 7.3.7).

    Given radio A is on the control channel
    And radio B is absent
    And A uses the <slot> slot of a frame
    When A sends <request> for B
    Then the TSC answers A within WAIT+1 slots

    Examples:
      | request | slot  |
      | RQS     | first |
      | RQX     | last  |

  @catches:tsc-late-response
  Scenario: The requests of the claimed options are answered in time, like the mandatory ones
    Given radio A is on the control channel
    And radio B is absent
    When A sends RQS for B
    Then the TSC answers A within WAIT+1 slots
    And the TSC answers in time when A sends each claimed option's request for B

  @catches:tsc-unreserved-slot
  Scenario: The slot of a reply is withdrawn from its frame
    Given radios A and B are on the control channel
    When A sends RQS for B
    Then A and B are put in a call
    When A hangs up
    Then the TSC clears A's call
    When 1 s passes
    And B sends RQS for A
    Then B and A are put in a call
    And a slot that is needed for a reply is withdrawn from its frame

  @catches:tsc-ignores-rqd @catches:tsc-accepts-rqd
  Scenario: A request for standard data is recognised
    Given radios A and B are on the control channel
    And the TSC invites RQD
    When A sends RQD for B
    Then the TSC answers A within WAIT+1 slots
    And unless the TSC claims standard data, its answer to A is ACKX(QUAL=0) (MPT 1347 11.5.7.1)

  @catches:tsc-ignores-rqd
  Scenario: An emergency request for standard data is recognised
    Given radios A and B are on the control channel
    And the TSC invites RQD
    When A sends RQD(E=1) for B
    Then the TSC answers A within WAIT+1 slots

  @catches:tsc-no-amalgamation
  Scenario: A second call between the same two units is amalgamated or refused
    Given radios A and B are on the control channel
    When A and B send RQS for each other, one slot apart
    Then the TSC answers A within WAIT+1 slots
    And the TSC answers B within WAIT+1 slots
    When A asks again, if the TSC has given up its call
    Then A and B are put in a call (MPT 1327 9.1.1.9)
    When A hangs up
    And 5 s pass
    Then two units that ask for each other get one speech call, not two

  @catches:tsc-signals-after-tw
  Scenario: Signalling for a queued call stops when the caller's timer TW may have run out
    Given the TSC keeps a control channel during 1 call
    And radios A, B and C are on the control channel
    And C has called B, and they are in the call
    When A sends RQS for B
    Then the TSC answers A within WAIT+1 slots
    When A is switched off
    And TW passes
    And C hangs up, if it is still in a call
    And 4 s pass
    Then nothing but AHYX is sent for a call once TW less 10 % has passed since the caller's last message
