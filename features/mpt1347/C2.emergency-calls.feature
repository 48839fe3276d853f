@MPT1347:C2.emergency-calls
Feature: Emergency calls
  MPT 1327 10.1. The valid responses to RQE are ACKE, AHY with E = 1 and, with short addressing and no PABX, GTC.
  The availability check may be left out. MPT 1347 C.2 makes a log of the calls mandatory.

  Background:
    Given the TSC claims emergency calls
    And radios A and B are on the control channel

  @catches:tsc-ignores-rqe @catches:tsc-emergency-ahy-without-e
  Scenario Outline: RQE in the <slot> slot of a frame makes a call
    Given A uses the <slot> slot of a frame
    When A sends RQE for B
    Then the TSC answers A within WAIT+1 slots
    And A and B are put in a call (MPT 1327 10.1.8 d)
    And the TSC sends no AHY(E=0) for A's call to B in 1 s (MPT 1327 10.1.6)
    And B hears A speak
    When A hangs up
    Then the TSC clears A's call (MPT 1327 10.1.8 d)

    Examples:
      | slot  |
      | first |
      | last  |

  @catches:tsc-no-emergency-log
  Scenario: The call is logged
    Given the emergency log has been read for A
    When A sends RQE for B
    Then A and B are put in a call (MPT 1327 10.1.8 d)
    When A hangs up
    And 2 s pass
    Then the emergency log has a new call from A

  @catches:tsc-acki-for-rqe
  Scenario: An extended addressing request is answered by ACKE
    The unit gives no address afterwards, so that no call is made.

    When A sends RQE for IPFIXI
    Then the TSC answers A with ACKE(QUAL=0) within WAIT+1 slots (MPT 1327 10.1.2)

  @catches:tsc-acki-for-rqe
  Scenario: A call to a unit with another prefix
    Given the TSC claims interprefix calls
    And radio C, with another prefix, is on the control channel
    When A sends RQE for C
    Then the TSC answers A with ACKE(QUAL=0) within WAIT+1 slots (MPT 1327 10.1.2)
    And A and C are put in a call (MPT 1327 10.1.4)

  @catches:tsc-gtc-for-acke
  Scenario: A short addressing call to a PABX extension is not answered by GTC alone
    Given the TSC claims PABX calls
    When A dials a PABX extension in an emergency
    Then the TSC answers A with ACKE(QUAL=0) or AHY(E=1) within WAIT+1 slots (MPT 1327 10.1.1)
    And the call reaches that line and number (MPT 1327 10.1)
    When the line answers
    Then the TSC sends GTC(D=0) for A's call to PABXI (MPT 1327 10.1.8 d)

  @catches:tsc-acki-for-rqe
  Scenario: A call to a reserved ident is answered before it is refused
    When A sends RQE for ident 8110
    Then the TSC answers A within WAIT+1 slots
    And the TSC sends no GTC for A's call to ident 8110 in 2 s (MPT 1347 11.4)

  @catches:tsc-keeps-previous-call
  Scenario: The previous call is dropped
    Given the TSC keeps a control channel during 2 calls
    And radio C is absent
    And other calls hold up any call to B
    When A sends RQS for B
    And the TSC is still holding A's request
    And A sends RQE for C
    Then the TSC answers A within WAIT+1 slots
    When one of those calls ends
    And 4 s pass
    Then a unit whose RQE has been answered is sent nothing more for its previous call

  @catches:tsc-no-pre-emption
  Scenario: Every traffic channel is in use
    Given the TSC declares that it pre-empts calls in an emergency
    And every traffic channel has a call on it
    When A sends RQE for B
    Then A and B are put in a call (MPT 1327 10.1.8 c)
    And another call has been cleared to make room


  @catches:tsc-demand-takes-no-emergency
  Scenario: RQE is the reply to a demand for registration
    Given the TSC can demand registration
    And AREA is not zero
    Then the TSC responds when A answers a demand for registration with RQE for B (MPT 1327 8.3.1)
