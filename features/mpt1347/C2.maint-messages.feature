@MPT1347:C2.maint-messages
Feature: Call maintenance messages other than Disconnect
  MPT 1327 9.1.2.1, 9.1.2.3 and 9.1.2.5, and MPT 1347 11.5.5.4. The units send what the TSC's broadcast asks of them.

  Background:
    Given the TSC claims MAINT messages
    And radios A and B are on the control channel

  @catches:tsc-wrong-maintenance-broadcast @catches:tsc-no-maintenance-broadcast
  Scenario: The call maintenance parameters are broadcast
    Given the TSC declares that it broadcasts call maintenance parameters
    Then the TSC broadcasts its call maintenance parameters
    And BCAST with SYSDEF '00010' gives the declared call maintenance parameters

  Scenario Outline: <message> does not end the call
    Given A has called B, and they are in the call
    When B sends MAINT(OPER=<OPER>) on the traffic channel
    Then A's call goes on (MPT 1327 9.1.2.6)

    @catches:tsc-clears-on-pressel-on
    Examples: At the start of an item
      | message    | OPER  |
      | Pressel On | '000' |

    @catches:tsc-clears-on-pressel-off
    Examples: At the end of an item
      | message     | OPER  |
      | Pressel Off | '001' |

    @catches:tsc-clears-on-periodic
    Examples: Within an item
      | message            | OPER  |
      | A periodic message | '010' |

  @catches:tsc-clears-on-periodic @catches:tsc-clears-on-pressel-off
  Scenario: A long item keeps the call on the air
    Given A has called B, and they are in the call
    When A transmits for longer than the inactivity time
    Then A's call goes on (MPT 1327 9.1.2.6 c)

  @catches:tsc-waits-for-pressel-off
  Scenario: Pressel Off never comes
    Given A has called B, and they are in the call
    When A sends MAINT(OPER='000') on the traffic channel
    And A and B are switched off
    Then the TSC clears A's call after its inactivity time

  @catches:tsc-maint-wrong-label @catches:tsc-maint-wrong-chan
  Scenario: Unwanted units are cleared from a call
    Given A has called B, and they are in the call
    When the TSC is told to clear unwanted units from A's call
    Then the TSC sends MAINT(OPER='110') (MPT 1327 9.1.2.5)
    And the TSC's MAINT has its own channel in CHAN and, with OPER '110', an address from the call's GTC
    And B hears A speak

  @catches:tsc-disables-everybody @catches:tsc-maint-wrong-chan
  Scenario: A unit is stopped from transmitting, and can still disconnect
    Given A has called B, and they are in the call
    When the TSC is told to disable B's transmission
    Then the TSC sends MAINT(OPER='111', PFIX=B, IDENT1=B) (MPT 1327 9.1.2.3)
    And the TSC's MAINT has its own channel in CHAN and, with OPER '110', an address from the call's GTC
    And B hears A speak
    When B hangs up
    Then the TSC clears B's call (MPT 1327 9.1.2.6 a)

  @catches:tsc-wrong-sil3 @catches:tsc-no-sti
  Scenario: CLEAR names its site
    Given the TSC declares that it sends a site indicator
    And A has called B, and they are in the call
    When A hangs up
    Then the TSC sends CLEAR(STI=1) (MPT 1347 11.5.5.4.3)
    And with STI = 1, SIL3 holds the last three bits of the SIL sub-field of SYS

  @catches:tsc-site-indicator-outlives-sys
  Scenario: The site indicator follows a change of SYS
    Given the TSC declares that it sends a site indicator
    And AREA or LA is zero, or the operator makes AREA zero
    And 2 s pass
    And A has called B, and they are in the call
    When the TSC is told to clear unwanted units from A's call
    Then the TSC sends MAINT(OPER='110') (MPT 1327 9.1.2.5)
    When A hangs up
    Then the TSC sends CLEAR(STI=1) (MPT 1347 11.5.5.4.3)
    And with STI = 1, SIL3 holds the last three bits of the SIL sub-field of SYS
