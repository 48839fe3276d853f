@ACME:4.2
Feature: The repeater passes speech at the level at which it came

  Scenario Outline: A tone of <frequency> Hz
    Given talk-through is on
    When the repeater hears a tone of <frequency> Hz
    Then it repeats the tone within 1 dB

    Examples:
      | frequency |
      | 300       |
      | 3000      |
