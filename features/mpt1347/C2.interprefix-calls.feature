@MPT1347:C2.interprefix-calls
Feature: The TSC sets up calls between units with different prefixes
  The caller asks for IPFIXI, and gives the called address in SAMIS when AHYC demands it (MPT 1327 9.1.1.2, 9.1.1.3).

  Background:
    Given the TSC claims interprefix calls

  @catches:tsc-ahyc-wrong-desc @catches:tsc-no-gtc-for-called @catches:tsc-no-gtc-for-caller
  Scenario: A call is addressed, checked and given a channel
    Given radio A is on the control channel
    And radio X, with another prefix, is on the control channel
    When A sends RQS for X
    Then the TSC answers A within WAIT+1 slots
    And the TSC sends AHYC(DESC=0, SLOTS=1) for A's call to IPFIXI (MPT 1327 9.1.1.3)
    And the TSC sends AHY(PFIX=X, IDENT1=X, IDENT2=IPFIXI, POINT=0, D=0) (MPT 1327 9.1.1.5)
    And A and X are put in a call (MPT 1327 9.1.1.12)
    And an interprefix call has a GTC for each party, with IPFIXI and the same channel
    And GTC for an interprefix call has D as requested
    And X hears A speak
    And A hears X speak

  @catches:tsc-gtc-without-address
  Scenario: The caller does not give the called address
    Given radio A is on the control channel
    And radio X, with another prefix, is on the control channel
    And A refuses to give the called address
    When A sends RQS for X
    Then the TSC sends AHYC for A's call to IPFIXI (MPT 1327 9.1.1.3)
    When the TSC has finished with A's request, or TW passes
    Then the TSC sends no GTC for A's call to IPFIXI in 1 s (MPT 1327 9.1.1.4)

  @catches:tsc-deaf-after-lost-samis
  Scenario: The called address is lost once
    Given radio A is on the control channel
    And radio X, with another prefix, is on the control channel
    And A's next SAMIS is lost
    When A sends RQS for X
    And the TSC repeats AHYC, or else A asks again
    Then A and X are put in a call (MPT 1327 9.1.1.3)
