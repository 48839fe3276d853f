@MPT1347:C2.short-data
Feature: Short data that meets trouble
  The TSC may repeat or give up (MPT 1347 14.4.1, 14.4.4). Either way it must not report as delivered what was not.

  Background:
    Given the TSC claims short data
    And radio A is on the control channel

  @catches:tsc-forwards-corrupt-data
  Scenario Outline: Segment <number> reaches the TSC corrupted
    Given the TSC declares that it takes multiple segments
    And radio B is on the control channel
    And segment <number> is corrupted the first time that it is sent
    When A sends 100 ASCII characters to B
    Then the short data is delivered unchanged, or not reported as delivered (MPT 1347 14.4.1)
    And AHYC invites each segment in turn, with the slots that it needs

    Examples:
      | number |
      | 2      |
      | 4      |

  @catches:tsc-forwards-corrupt-data
  Scenario: A single segment reaches the TSC corrupted
    Given radio B is on the control channel
    And segment 1 is corrupted the first time that it is sent
    When A sends 44 BCD characters to B
    Then the short data is delivered unchanged, or not reported as delivered (MPT 1347 14.4.1)

  @catches:tsc-skips-lost-segment
  Scenario Outline: The called unit <does>
    Given radio B is on the control channel
    And B <behaviour>
    When A sends 50 ASCII characters to B
    Then the short data is delivered unchanged, or not reported as delivered (MPT 1347 14.4.4)
    And segments are sent on unchanged and in order, each once the last has been accepted
    And short data is acknowledged as delivered only once the called unit has accepted all of it

    Examples:
      | does                     | behaviour                               |
      | asks for a segment again | answers the next HEAD with ACKB(QUAL=1) |
      | misses a segment         | does not answer the next HEAD           |

  @catches:tsc-undelivered-acknowledged
  Scenario Outline: The called unit <refuses>
    Given radio B is on the control channel
    And B answers every HEAD with <reply>
    When A sends 10 ASCII characters to B
    Then the TSC sends HEAD(IDENT1=B, IDENT2=A) (MPT 1327 14.1.7)
    And any outcome that A is told is ACKX or ACKV (MPT 1327 14.1.5)

    Examples:
      | refuses                   | reply        |
      | is not equipped           | ACKX(QUAL=0) |
      | has a full store          | ACKX(QUAL=1) |
      | does not want the message | ACKV(QUAL=1) |

  @catches:tsc-late-rqc-outcome @catches:tsc-undelivered-acknowledged
  Scenario: A message to an absent unit is dropped before the caller stops waiting
    Given radio B is absent
    When A sends 10 ASCII characters to B
    And TW passes
    And 2 s pass
    Then any outcome that A is told is ACKX or ACKV (MPT 1327 14.1.7)
    And nothing is sent for RQC once the unit's timer, less 10 %, has run out

  @catches:tsc-ignores-repeated-rqc
  Scenario: The caller misses the answer to its request
    Given radio B is on the control channel
    When A sends 10 ASCII characters to B
    And A sends its request again, as if it had missed the outcome
    Then the TSC answers A within WAIT+1 slots
