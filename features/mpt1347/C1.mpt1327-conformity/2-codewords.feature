@MPT1347:C1.mpt1327-conformity
Feature: Addressing and codeword structures
  MPT 1347 11.4 and 11.5: what is reserved is not sent, and does no harm when it is received.

  @catches:tsc-reserved-field-set @catches:tsc-reserved-message @catches:tsc-reserved-ident
  Scenario: Nothing reserved is sent
    Given the control channel is heard for 7 s
    Then reserved fields hold their default value
    And no reserved message or reserved value is sent

  @catches:tsc-wrong-chan4
  Scenario: Aloha messages name their own channel
    Given the control channel is heard for 2 s
    Then CHAN4 is the last four bits of the number of the control channel

  @catches:tsc-heeds-reserved-fields
  Scenario: Reserved fields are ignored on receipt
    FLAG1 is reserved in the RQS of an individual call, and N in a unit's acknowledgement.

    Given radios A and B are on the control channel
    And A and B set every reserved field to ones
    Then the TSC still answers A (MPT 1327 5)
    When A sends RQS(FLAG1=1) for B
    Then A and B are put in a call (MPT 1327 5)
    And the TSC clears the call when A hangs up, if a plain Disconnect would make it (MPT 1327 5)

  @catches:tsc-serves-reserved-ident
  Scenario Outline: No call is set up to ident <ident>, which no unit may have
    Given radio A is on the control channel
    When A sends RQS for ident <ident>, which needs no answer
    Then the TSC sends no GTC for A's call to ident <ident> in 3 s (MPT 1347 11.4)
    And the TSC still answers A (MPT 1347 11.4)

    Examples:
      | ident |
      | 0     |
      | 8110  |
      | 8182  |

  @catches:tsc-crashes-on-unknown
  Scenario: Service survives spare and reserved messages
    Given radios A and B are on the control channel
    When A sends SPARE(CAT=0, TYPE=2, FUNC=1) for B, which needs no answer
    And A sends SPARE(CAT=3) for B, which needs no answer
    And A sends RESERVED(CAT=7) for B, which needs no answer
    And A sends RESERVED(CAT=0, TYPE=3, FUNC=7) for B, which needs no answer
    Then the TSC still answers A (MPT 1347 11.5)
