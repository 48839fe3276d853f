@MPT1316:5.3
Feature: The encoder responds within 150 ms
  MPT 1316 5.3.3. The RF rise time is that of the carrier's amplitude from 10 to 90 %, and is added to the
  limit if it is more than 5 ms.

  Scenario Outline: <system> response time
    Given the radio has <system> signalling
    And normal test conditions
    Then the <system> call reaches 90 % of its modulation within 150 ms of keying, plus any RF rise time

    @catches:selcall-slow @catches:selcall-slow-carrier @tolerates:selcall-slow-margin
    @tolerates:selcall-slow-carrier-margin
    Examples:
      | system |
      | CCIR   |
      | EEA    |
      | ZVEI   |
      | DZVEI  |
