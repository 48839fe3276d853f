@MPT1347:C1.mpt1327-conformity
Feature: The TSC conforms to the mandatory parts of MPT 1327
  MPT 1347 section 11 says which parts those are. This file has the signalling formats (11.3, 11.6.1).

  @catches:tsc-short-preamble @catches:tsc-no-let
  Scenario: The control channel starts with the start-up sequence
    It is link establishment time, a preamble, SYNC and an address codeword, and then slots (MPT 1327 3.3.3.1).

    Given the carrier is watched, if the bench gives IQ
    When the control channel is restarted
    Then each transmission begins with a preamble of at least 16 bits
    And each slot holds a CCSC and an address codeword, or two data codewords for at most two slots running
    And each transmission has at least 6 bits of link establishment time

  @catches:tsc-slot-slip @catches:tsc-missing-ccsc @catches:tsc-three-displaced @catches:tsc-no-filler
  Scenario: The control channel keeps its slots
    Given the control channel is heard for 7 s
    Then every codeword on the control channel has the right check bits
    And messages follow SYNC on a control channel, and SYNT on a traffic channel
    And slots follow one another with no bits between them
    And each slot holds a CCSC and an address codeword, or two data codewords for at most two slots running

  @catches:tsc-sync-on-traffic @catches:tsc-no-hang-over
  Scenario: Messages on a traffic channel have SYNT and a hang-over bit
    Given radios A and B are on the control channel
    And A has called B, and they are in the call
    When A's call to B is brought to an end
    Then messages follow SYNC on a control channel, and SYNT on a traffic channel
    And each transmission ends with a hang-over bit

  @catches:tsc-short-traffic-let
  Scenario: A transmission on a traffic channel has link establishment time and a preamble
    Given the carrier is watched, if the bench gives IQ
    And radios A and B are on the control channel
    And A has called B, and they are in the call
    When A's call to B is brought to an end
    Then each transmission begins with a preamble of at least 16 bits
    And each transmission has at least 6 bits of link establishment time
