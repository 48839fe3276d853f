@MPT1316:4.2
Feature: The tones sent are those of the code
  MPT 1316 4.2.2 gives each system a tone for each digit, a group tone (A) and a repeat tone (E). The repeat
  tone stands for the digit before it, so 11222 is sent as 1E2E2. The table prints 1160 Hz for DZVEI digit
  2, which is read as 1060 Hz.

  A radio whose address is longer than five digits keeps the first of them.

  Scenario Outline: The radio's own <system> code
    Given the radio has <system> signalling
    When the radio sends its <system> call
    Then the tones are those of the code

    @catches:selcall-wrong-digit
    Examples:
      | system |
      | CCIR   |
      | EEA    |
      | ZVEI   |
      | DZVEI  |

  Scenario Outline: <system> code ending in <digits>
    Given the radio has <system> signalling
    When the radio sends the <system> code that ends in <digits>
    Then the tones are those of the code

    @catches:selcall-wrong-digit
    Examples: Every digit
      | system | digits |
      | CCIR   | 13579  |
      | CCIR   | 24680  |
      | EEA    | 13579  |
      | EEA    | 24680  |
      | ZVEI   | 13579  |
      | ZVEI   | 24680  |
      | DZVEI  | 13579  |
      | DZVEI  | 24680  |

    @catches:selcall-no-repeat-tone
    Examples: The repeat tone
      | system | digits |
      | CCIR   | 11222  |
      | EEA    | 11222  |
      | ZVEI   | 11222  |
      | DZVEI  | 11222  |

    @catches:selcall-wrong-group-tone
    Examples: The group tone
      | system | digits |
      | CCIR   | 1234A  |
      | EEA    | 1234A  |
      | ZVEI   | 1234A  |
      | DZVEI  | 1234A  |
