@MPT1347:C1.individual-calls
Feature: The TSC sets up speech calls between two radio units
  MPT 1347 11.9 makes a two-party, common-prefix speech call on one base station mandatory, with an availability
  check on the called unit before the channel is allocated.

  @catches:tsc-no-ahy @catches:tsc-ahy-point-1 @catches:tsc-gtc-idents-swapped @catches:tsc-gtc-data
  @catches:tsc-gtc-wrong-channel
  Scenario: A call is requested, checked and given a channel
    Given radios A and B are on the control channel
    And the radios accept calls without ringing
    When A sends RQS for B
    Then the TSC answers A within WAIT+1 slots
    And the TSC sends AHY(POINT=0, D=0, E=0) for A's call to B (MPT 1327 9.1.1.5)
    And the TSC sends GTC(D=0) for A's call to B (MPT 1327 9.1.1.12)
    And GTC names a declared traffic channel

  @catches:tsc-no-speech @catches:tsc-one-way-speech
  Scenario: Speech passes both ways
    Given radios A and B are on the control channel
    And A has called B, and they are in the call
    Then B hears A speak
    And A hears B speak

  @catches:tsc-gtc-for-absent
  Scenario: The called unit is absent
    Given radio A is on the control channel
    And radio B is absent
    When A sends RQS for B
    Then the TSC answers A within WAIT+1 slots
    When the TSC has finished with A's request, or TW passes
    Then the TSC sends no GTC for A's call to B in 2 s (MPT 1327 9.1.1.5)

  @catches:tsc-gtc-for-refusing
  Scenario Outline: The called unit answers <answer>
    Given radios A and B are on the control channel
    And B <behaviour>
    When A sends RQS for B
    Then the TSC sends AHY(POINT=0) for A's call to B (MPT 1327 9.1.1.5)
    When the TSC has finished with A's request, or TW passes
    Then the TSC sends no GTC for A's call to B in 2 s (MPT 1347 11.5.5.2.2)

    Examples:
      | answer       | behaviour                |
      | ACKX(QUAL=0) | cannot accept calls      |
      | ACKV(QUAL=1) | has its busy control set |

  @catches:tsc-gtc-to-busy
  Scenario: The called unit is in another call
    The TSC may queue the call or refuse it. It cannot have found the unit in radio contact.

    Given the TSC keeps a control channel during 1 call
    And radios A, B and C are on the control channel
    And C has called B, and they are in the call
    When A sends RQS for B
    Then the TSC answers A within WAIT+1 slots
    And the TSC sends no GTC for A's call to B in 3 s (MPT 1327 9.1.1.5)

  @catches:tsc-repeat-makes-two-calls
  Scenario: A repeated request makes one call
    Given radios A and B are on the control channel
    And B is switched off
    When A sends RQS for B
    And A repeats its request, as if it had missed the answer
    And B is switched on
    And A asks again, if the TSC has given up its call
    Then A and B are put in a call
    When A hangs up
    And 5 s pass
    Then a request, however often it is repeated, makes one call

  Scenario Outline: A call to and from ident <ident>
    Units may have any ident from 1 to 8100 (MPT 1327 4).

    Given radio B, with ident <ident>, is on the control channel
    And radio A is on the control channel
    When A sends RQS for B
    Then A and B are put in a call
    When A's call to B is brought to an end
    And B sends RQS for A
    Then B and A are put in a call

    @catches:tsc-rejects-ident-1
    Examples: The lowest
      | ident |
      | 1     |

    @catches:tsc-rejects-ident-8100
    Examples: The highest
      | ident |
      | 8100  |

  @catches:tsc-shares-channel @catches:tsc-one-call-at-a-time
  Scenario: Two calls at once
    Given the TSC keeps a control channel during 2 calls
    And radios A, B, C and D are on the control channel
    And A has called B, and they are in the call
    When C sends RQS for D
    Then C and D are put in a call (MPT 1347 11.9)
    And a channel is not allocated while another call still has it
    And D hears C speak
    And B hears A speak

  @catches:tsc-no-speech @catches:tsc-one-call-at-a-time
  Scenario: Every traffic channel carries a call
    Then every traffic channel carries speech both ways, and is cleared
