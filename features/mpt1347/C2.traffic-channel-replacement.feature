@MPT1347:C2.traffic-channel-replacement
Feature: A call can be moved to another traffic channel
  MPT 1327 9.1.2.4. A control asks for the move, since nothing that a radio unit sends has to cause one.

  Background:
    Given the TSC claims traffic channel replacement
    And the TSC keeps a control channel during 2 calls
    And radios A and B are on the control channel
    And A has called B, and they are in the call

  @catches:tsc-moves-one-unit @catches:tsc-moves-units-only @catches:tsc-deaf-after-move
  Scenario: The call is moved, goes on, and is cleared on its new channel
    When the TSC is told to move A's call
    Then A and B are moved to another traffic channel
    And a call is moved only to a declared channel that no other call has
    And B hears A speak
    And A hears B speak
    When B hangs up
    Then the TSC clears B's call (MPT 1327 9.1.2.6 a)

  @catches:tsc-no-maint-after-move
  Scenario: Maintenance messages follow the call
    Given the TSC claims MAINT messages
    When the TSC is told to move A's call
    Then A and B are moved to another traffic channel
    When the TSC is told to clear unwanted units from A's call
    Then the TSC sends MAINT(OPER='110') (MPT 1327 9.1.2.5)
    And the TSC's MAINT has its own channel in CHAN and, with OPER '110', an address from the call's GTC

  @catches:tsc-moves-to-busy-channel
  Scenario: No other channel is free
    The TSC may leave the call where it is, or clear another to make room.

    Given every traffic channel has a call on it
    When the TSC is told to move A's call
    And 2 s pass
    Then A and B have their traffic channel to themselves
    And B hears A speak

  @catches:tsc-deaf-after-move
  Scenario: The called unit misses the move
    Given B is switched off
    When the TSC is told to move A's call
    Then A is moved to another traffic channel
    When A hangs up
    Then the TSC clears A's call (MPT 1327 9.1.2.6 a)
