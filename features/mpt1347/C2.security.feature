@MPT1347:C2.security
Feature: The TSC checks security numbers
  MPT 1347 section 7, with the interrogation of MPT 1327 section 15. The profile declares each unit's number, when the TSC
  asks for it, and what becomes of a unit that gives another. The check-bit algorithm is not public, so it is not tested.

  Background:
    Given the TSC claims security

  @catches:tsc-never-interrogates @catches:tsc-wrong-interrogator
  Scenario: A unit with its listed number is served
    Given radios A and B are on the control channel
    When A, due for a security check, asks for a call to B
    Then the TSC sends AHYC(PFIX=A, IDENT1=A, IDENT2=TSCI, SLOTS=1, DESC=0) (MPT 1327 15.1)
    And A and B are put in a call (MPT 1347 section 7)
    And A's call goes on (MPT 1347 section 7)
    When A hangs up
    Then the TSC clears A's call (MPT 1327 9.1.2.6)

  @catches:tsc-serves-wrong-number
  Scenario Outline: A unit gives the wrong <part>
    Given radios A and B are on the control channel
    And A gives a security number with the wrong <part>
    When A, due for a security check, asks for a call to B
    Then the TSC sends AHYC(PFIX=A, IDENT1=A, IDENT2=TSCI, SLOTS=1, DESC=0) (MPT 1327 15.1)
    And A's call to B is treated as declared for a wrong security number

    Examples:
      | part                         |
      | manufacturer's code          |
      | model                        |
      | serial number                |
      | top bit in its serial number |

  @catches:tsc-locks-out-after-lost-number
  Scenario: A unit that missed one interrogation is served when it next asks
    Given radios A and B are on the control channel
    And A misses the next 1 message to it
    When A, due for a security check, asks for a call to B
    And A hangs up, if it is still in a call
    And 3 s pass
    And A, due for a security check, asks for a call to B
    Then A and B are put in a call (MPT 1347 section 7)

  @catches:tsc-no-interrogation-in-call @catches:tsc-interrogates-on-control
  Scenario: A unit is checked on the traffic channel
    Given the TSC declares that it checks security numbers during calls
    And radios A and B are on the control channel
    And A has called B, and they are in the call
    When the operator asks for A's security number to be checked
    Then the TSC sends AHYC(PFIX=A, IDENT1=A, IDENT2=TSCI, SLOTS=1, DESC=0) (MPT 1327 15.1.2)
    And A is asked for its security number on its traffic channel
    When 1 s passes
    Then A's call goes on (MPT 1347 section 7)
