@MPT1317:4.1
Feature: Messages have the recommended format
  MPT 1317 4.1 builds a transmission from a preamble, a sync word and codewords of 64 bits, of which 16 are
  check bits.

  Background:
    Given the radio has FFSK signalling

  @catches:ffsk-short-preamble @catches:ffsk-preamble-ends-in-1 @tolerates:ffsk-short-preamble-margin
  Scenario: The preamble (4.1.1)
    When the radio sends a short message
    Then the preamble is at least 16 bit reversals, ending in 0

  @catches:ffsk-short-preamble @tolerates:ffsk-short-preamble-margin
  Scenario: The shortest transmission (4.1)
    When the radio sends a short message
    Then the transmission is at least 96 bits long

  @catches:ffsk-french-sync @catches:ffsk-own-sync
  Scenario: The sync word (4.1.2)
    When the radio sends a short message
    Then each message begins with the sync word C4D7

  @catches:ffsk-data-first @catches:ffsk-check-bit-not-inverted @catches:ffsk-odd-parity
  Scenario: The address codeword (4.1.3.1, 4.1.4)
    When the radio sends a short message
    Then every codeword has the right check bits
    And each message is an address codeword, then only data codewords

  @catches:ffsk-address-as-data @catches:ffsk-odd-parity
  Scenario: Data codewords (4.1.3.2, 4.1.4)
    When the radio sends a long message
    And a message has data codewords
    Then every codeword has the right check bits
    And each message is an address codeword, then only data codewords

  @catches:ffsk-later-sync
  Scenario: Sending concatenated messages (4.1.5)
    When the radio sends concatenated messages
    And a message follows another in one transmission
    Then each message begins with the sync word C4D7
    And every codeword has the right check bits
    And each message is an address codeword, then only data codewords

  @catches:ffsk-needs-preamble
  Scenario: Receiving concatenated messages (4.1.5)
    Then the decoder finds its message after two others, with no preamble between them

  Scenario Outline: Receiving codewords with <errors> of their bits wrong (4.1.4)
    Then the decoder ignores or rightly repairs each of 64 codewords with <errors> wrong bits

    @catches:ffsk-unchecked
    Examples:
      | errors |
      | 1      |
      | 2      |
      | 3      |
