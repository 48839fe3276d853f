@MPT1316:4.1
Feature: A call has the format of its system
  MPT 1316 4.1.1 asks for five tones or more, and 4.1.2 times them. The start interval is read as the plain
  carrier before the first tone, so it needs IQ or an entered value.

  Scenario Outline: <system> calls have five tones or more
    Given the radio has <system> signalling
    When the radio sends its <system> call
    Then the call has 5 tones or more

    @catches:selcall-four-tones
    Examples:
      | system |
      | CCIR   |
      | EEA    |
      | ZVEI   |
      | DZVEI  |

  Scenario Outline: <system> tones last <duration> ms
    Given the radio has <system> signalling
    When the radio sends its <system> call
    Then each tone lasts <duration> ms

    @catches:selcall-tones-long @catches:selcall-tones-short @catches:selcall-first-tone-extended
    @catches:selcall-first-tone-held
    @tolerates:selcall-tones-long-margin @tolerates:selcall-tones-short-margin
    Examples:
      | system | duration |
      | CCIR   | 100 ± 10 |
      | EEA    | 40 ± 4   |
      | ZVEI   | 70 ± 15  |
      | DZVEI  | 70 ± 15  |

  Scenario Outline: <system> start interval of 100 ms or more
    Given the radio has <system> signalling
    Then the <system> start interval is at least 100 ms

    @catches:selcall-starts-early @tolerates:selcall-starts-early-margin
    Examples:
      | system |
      | CCIR   |
      | EEA    |

  Scenario Outline: <system> start interval of 140 ms
    Given the radio has <system> signalling
    Then the <system> start interval is 140 ± 15 ms

    @catches:selcall-starts-early @catches:selcall-starts-late @tolerates:selcall-starts-early-margin
    @tolerates:selcall-starts-late-margin
    Examples:
      | system |
      | ZVEI   |
      | DZVEI  |
