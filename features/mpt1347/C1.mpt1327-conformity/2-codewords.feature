@MPT1347:C1.mpt1327-conformity
Feature: Addressing and codeword structures
  MPT 1347 11.4 and 11.5: what is reserved is not sent, and does no harm when it is received.

  @catches:tsc-reserved-field-set @catches:tsc-reserved-message @catches:tsc-reserved-ident
  Scenario: Nothing reserved is sent
    Given radios A and B are on the control channel
    And A has called B, and they are in the call
    And the control channel is heard for 5 s
    Then reserved fields hold their default value
    And no reserved message or reserved value is sent
    And no unit is called on a reserved ident, and no channel is given to a call to one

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

  @catches:tsc-serves-gateway-idents
  Scenario: No call is set up to a special ident that stands for no party
    Given radios A and B are on the control channel
    When A tries RQS for REGI, and gives up
    And B tries RQS for INCI, and gives up
    And A tries RQS for DIVERTI, and gives up
    And B tries RQS for SDMI, and gives up
    And A tries RQS for ident 8104, and gives up
    And B tries RQS for ident 8120, and gives up
    And A tries RQS for ident 8181, and gives up
    And B tries RQS for ident 8184, and gives up
    And A asks through IPFIXI for ident 8110 of another prefix, and gives up
    Then a call can still be made

  @catches:tsc-crashes-on-spare-values
  Scenario: Service survives values that are spare, reserved or odd
    RQE with FLAG2 asks for a special mode of service (MPT 1327 10.1), which the TSC may reject.

    Given radios A and B are on the control channel
    When A tries RQS(FLAG2=1) for B, and gives up
    And B tries RQE(FLAG2=1) for A, and gives up
    And A tries RQE(FLAG2=1, D=1, FLAG1=1) for ident 0, and gives up
    And B tries RQC(SLOTS=0) for A, and gives up
    And A tries RQT(SD=3, DIV=1) for A, and gives up
    And B tries RQS for B, and gives up
    And A tries RQS for TSCI, and gives up
    And B tries RQS for DNI, and gives up
    And A tries RQS for ident 8136, and gives up
    Then a call can still be made
