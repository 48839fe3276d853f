@MPT1347:C2.two-base-calls
Feature: The TSC sets up speech calls between units on two sites
  Each unit is sent to a traffic channel by the control channel that it is on (MPT 1327 9.1.1.12).

  Background:
    Given the TSC claims two-base calls

  @catches:tsc-one-site-gtc @catches:tsc-sites-not-joined
  Scenario Outline: A call from the <site> site
    Given radio A is on the control channel
    And radio R is on the second site
    When <caller> sends RQS for <called>
    Then the TSC answers <caller> within WAIT+1 slots
    And the TSC sends AHY(PFIX=<called>, IDENT1=<called>, POINT=0, D=0) (MPT 1327 9.1.1.5)
    And <caller> and <called> are each put in a call, on their own sites (MPT 1327 9.1.1.12)
    And R hears A speak
    And A hears R speak

    Examples:
      | site   | caller | called |
      | first  | A      | R      |
      | second | R      | A      |

  @catches:tsc-clears-one-site
  Scenario Outline: The <party> hangs up
    Given radio A is on the control channel
    And radio R is on the second site
    And A has called R on the other site
    When <unit> hangs up
    Then the TSC clears <other>'s call (MPT 1327 9.1.2.6 a)
    And the TSC clears <unit>'s call (MPT 1327 9.1.2.6 a)
    And a call is cleared with at least two CLEAR messages

    Examples:
      | party       | unit | other |
      | caller      | A    | R     |
      | called unit | R    | A     |

  @catches:tsc-two-site-call-never-idle
  Scenario: Every unit has gone
    Given radio A is on the control channel
    And radio R is on the second site
    And A has called R on the other site
    When A and R are switched off
    Then the TSC clears A's call after its inactivity time
