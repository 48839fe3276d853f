@MPT1347:C1.spectrum-efficiency
Feature: The control channel makes efficient use of the allocated channels
  MPT 1347 9.1 asks for a substantially continuous control channel, run so that all the channels are used well under
  heavy load. It sets no figure for random access, so success rate, throughput and delay are reported and not judged.

  @catches:tsc-control-gaps
  Scenario: The control channel is substantially continuous
    TS is the longest time between CCSCs that the network declares (9.4.5).

    Given the control channel is heard for three times TS
    Then the control channel is never away for longer than TS

  @catches:tsc-one-traffic-channel
  Scenario: Under load every traffic channel is used, and a freed one is used again
    Given a pair of radios for each traffic channel is on the control channel
    Then when each pair calls in turn, every traffic channel comes into use
    When A's call to B is brought to an end
    And B sends RQS for A
    Then B and A are put in a call (MPT 1347 9.1)

  @catches:tsc-stops-after-collision
  Scenario: Service recovers after a collision
    Given radios A and B, whose idents end alike, are on the control channel
    When A and B send requests in the same slot
    Then the TSC answers A within WAIT+1 slots
    And the TSC answers B within WAIT+1 slots

  @catches:tsc-stops-after-collision
  Scenario: Service continues through a burst of random access
    Given up to 8 radios are on the control channel
    When each radio makes 3 requests as fast as it may
    Then the TSC still answers A (MPT 1347 9.1)
