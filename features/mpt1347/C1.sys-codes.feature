@MPT1347:C1.sys-codes
Feature: The control channel carries a well-formed system identity code
  MPT 1347 9.3.2 gives SYS a regional form (OPID, 4 bits of NDD, LAB) and a national one (NET, 9 bits of
  NDD, LAB). MPT 1327 5.1.1 gives the codeword that carries it, the CCSC.

  Background:
    Given the control channel is heard for 2 s

  @catches:tsc-reserved-net @catches:tsc-reserved-lab
  Scenario: SYS has a permitted form
    NET 10 and 11 are reserved, and so is LAB 000.

    Then SYS has the regional or the national form, with no reserved NET or LAB

  @catches:tsc-bad-ccsc-preamble @catches:tsc-sync-in-ccsc
  Scenario: The CCSC is well formed
    Then every CCSC ends with the preamble and SYNC
    And SYNC appears nowhere in the information bits of the CCSC

  @catches:tsc-wrong-sys
  Scenario: SYS is the declared one
    Then the CCSC carries the declared SYS

  @catches:tsc-long-zone @catches:tsc-long-area
  Scenario: ZONE and AREA fit the code
    Both start at the first bit of NDD (9.3.2.2).

    Then ZONE and AREA, at the declared lengths LZ and LA, fit in NDD
