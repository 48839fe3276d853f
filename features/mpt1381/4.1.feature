@MPT1381:4.1
Feature: The 23-bit word is sent continuously
  MPT 1381 4.1.1: nine bits of octal code, least significant first, then 0, 0 and 1, then the eleven check
  bits of the Golay (23,12) code. The 52 standard codes are those of 4.1.2. The text leaves the polarity
  open, so dcs.inverted declares it. It must be the same for every code, and IQ shows which it is.

  Background:
    Given the radio has DCS signalling

  @catches:dcs-wrong-code @catches:dcs-wrong-check-bit @catches:dcs-backwards @catches:dcs-padded
  @catches:dcs-drops-out @catches:dcs-one-inverted
  Scenario: The radio's own code
    Then the radio sends the word of its own DCS code continuously

  Scenario Outline: The codes of group <group>
    Then the radio sends the word of each of these DCS codes continuously: <codes>

    @catches:dcs-wrong-code @catches:dcs-wrong-check-bit @catches:dcs-drops-out
    Examples:
      | group | codes                                                                               |
      | 1     | 212 243 246 252 255 266 311 315 325 332 346 431                                     |
      | 2     | 114 115 122 125 131 132 134 143 145 155 156 162 165 205 226 261 343 466 565 606 654 |
      | 3     | 043 053 054 065 071 072 073 074 116 331 371 432 624                                 |
      | 4     | 023 025 026 031 032 036                                                             |
