@MPT1347:C1.aloha
Feature: The TSC invites random access with ALH or ALHS
  MPT 1347 11.5.5.1 and 11.7.2.3 make one of the two mandatory. The other Aloha messages are options.

  @catches:tsc-alhx-only @catches:tsc-no-frames
  Scenario: ALH or ALHS is used
    Given the control channel is heard for 10 s
    Then ALH or ALHS is sent, and frames are marked under it

  @catches:tsc-reserved-aloha @catches:tsc-alhd
  Scenario: No reserved Aloha function is used
    Given the control channel is heard for 5 s
    Then no Aloha message has FUNC 111, or is ALHD without standard data

  @catches:tsc-individual-aloha-n @tolerates:tsc-polls-a-unit
  Scenario: A frame for one unit is one slot long
    An Aloha message with M = 20 and a unit's own address demands its reply (MPT 1327 7.2.2).

    Given the control channel is heard for 5 s
    And the TSC has addressed an Aloha message to one unit
    Then an Aloha message addressed to one unit has N = 1
