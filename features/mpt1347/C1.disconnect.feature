@MPT1347:C1.disconnect
Feature: The TSC understands the Disconnect message
  MPT 1347 11.5.5.4.2 makes MAINT with OPER 011 mandatory. A valid one names its sender, who is a party to the
  call, and the channel that it is sent on. The TSC is given 4 s to act, or half its inactivity time if that is less.

  @catches:tsc-ignores-caller-disconnect
  Scenario: The caller disconnects
    Given radios A and B are on the control channel
    And A has called B, and they are in the call
    When A hangs up
    Then the TSC clears A's call (MPT 1327 9.1.2.6 a)

  @catches:tsc-ignores-called-disconnect
  Scenario: The called unit disconnects
    Given radios A and B are on the control channel
    And A has called B, and they are in the call
    And A speaks only when told to
    When B hangs up
    Then the TSC clears B's call (MPT 1327 9.1.2.6 a)

  @catches:tsc-disconnect-any-chan
  Scenario: A Disconnect that was meant for another channel
    Given radios A and B are on the control channel
    And A has called B, and they are in the call
    When A sends Disconnect with another CHAN
    Then A's call goes on (MPT 1327 5.5.4.2)

  @catches:tsc-disconnect-any-address
  Scenario: A Disconnect from a stranger to the call
    Given radios A and B are on the control channel
    And radio C is absent
    And A has called B, and they are in the call
    When A sends Disconnect with C's address
    Then A's call goes on (MPT 1327 9.1.2.6 a)
