@MPT1347:C2.short-data
Feature: The TSC carries short data messages on the control channel
  MPT 1347 section 14, with the procedures of MPT 1327 section 14. A TSC may check the called unit first or not, and may
  send each segment on at once or gather them all. One that takes single segments gets a request for each.

  Background:
    Given the TSC claims short data
    And radios A and B are on the control channel

  @catches:tsc-short-data-changed
  Scenario Outline: One segment of <count> <characters>
    When A sends <count> <characters> to B
    Then the short data is delivered unchanged (MPT 1347 14.4.4)
    And AHYC invites each segment in turn, with the slots that it needs

    Examples:
      | count | characters       |
      | 46    | free-format bits |
      | 184   | free-format bits |
      | 176   | binary digits    |
      | 44    | BCD characters   |
      | 35    | Telex characters |
      | 25    | ASCII characters |

  @catches:tsc-segments-reversed @catches:tsc-invites-single-segment
  Scenario Outline: Four segments, of <count> <characters>
    When A sends <count> <characters> to B
    Then the short data is delivered unchanged (MPT 1347 14.4.4)
    And AHYC invites each segment in turn, with the slots that it needs
    And segments are sent on unchanged and in order, each once the last has been accepted

    Examples:
      | count | characters       |
      | 704   | binary digits    |
      | 176   | BCD characters   |
      | 140   | Telex characters |
      | 100   | ASCII characters |

  @catches:tsc-ignores-cseg
  Scenario: A last segment that needs only two slots
    Given the TSC declares that it takes multiple segments
    When A sends 30 ASCII characters to B
    Then the short data is delivered unchanged (MPT 1347 14.4.1)
    And AHYC invites each segment in turn, with the slots that it needs

  @catches:tsc-ignores-rqc @catches:tsc-head-slots-open @catches:tsc-head-reply-slot-open
  Scenario: The signalling around a message
    When A sends 18 ASCII characters to B
    Then the TSC answers A within WAIT+1 slots
    And the short data is delivered unchanged (MPT 1347 14.4.4)
    And the slots of a HEAD message, and of the reply to one, are withdrawn

  @catches:tsc-short-data-changed
  Scenario: A message to a unit with another prefix
    Given the TSC claims interprefix calls
    And radio X, with another prefix, is on the control channel
    When A sends 10 BCD characters to X
    Then the short data is delivered unchanged (MPT 1327 14.1.2)

  @catches:tsc-group-data-not-sent @catches:tsc-segments-reversed
  Scenario: A message to a group, which does not reply
    Given the TSC declares that it sends short data to groups
    And B belongs to group G
    When A sends 60 ASCII characters to G
    Then the short data is delivered unchanged (MPT 1347 14.4.6)
    And segments are sent on unchanged and in order, each once the last has been accepted

  @catches:tsc-refuses-data-to-tsc
  Scenario: A message to the TSC
    Given the TSC declares that it accepts short data itself
    When A sends 20 ASCII characters to TSCI
    Then the TSC sends AHYC(IDENT1=SDMI, IDENT2=A, SLOTS=3) (MPT 1327 14.1.4)
    And any outcome that A is told is ACK(QUAL=0) (MPT 1327 14.1.5)

  # How soon the second may follow is only recommended (MPT 1347 14.4.4), so that is observed.
  @catches:tsc-repeats-old-data
  Scenario: One message after another
    When A sends 12 Telex characters to B
    Then the short data is delivered unchanged (MPT 1347 14.4.4)
    When A sends 12 Telex characters to B
    Then the short data is delivered unchanged, or not reported as delivered (MPT 1347 14.4.4)

  @catches:tsc-renews-data-timer
  Scenario: The revised procedures do not renew the called unit's timer
    Given the TSC declares that it takes multiple segments
    And the TSC declares that it follows the revised short data procedures
    When A sends 75 ASCII characters to B
    Then the short data is delivered unchanged (MPT 1347 14.4.4)
    And under the revised procedures, no AHY with SDMI comes between the segments of a message
