@MPT1347:10
Feature: Radio units can register
  MPT 1347 section 10, with the procedures of MPT 1327 section 8. A registration cannot be cancelled, and uses no traffic channel.

  Background:
    Given the TSC claims registration

  @catches:tsc-ignores-rqr @catches:tsc-registration-unfinished @catches:tsc-registration-qual-1
  Scenario: Registering by random access
    Given radio A has just been switched on
    When A sends RQR
    Then the TSC answers A within WAIT+1 slots
    And the outcome that A is told is ACK(QUAL=0) (MPT 1347 10.2.1)

  @catches:tsc-keeps-no-record
  Scenario: An accepted registration is recorded
    Given radio A has just been switched on
    And the TSC has no registration for A
    When A sends RQR
    Then the outcome that A is told is ACK(QUAL=0) (MPT 1347 10.2.1)
    And the TSC's record has A in this AREA (MPT 1347 10.2.1)

  @catches:tsc-full-records-not-updated
  Scenario: A unit that has been away registers again
    Given the TSC claims two base calls
    And radio A is on the control channel
    And A has since registered at the second site, and come back
    When A sends RQR
    Then the outcome that A is told is ACK(QUAL=0) (MPT 1347 10.2.1)
    And the TSC's record has A in this AREA (MPT 1347 10.2.1)

  @catches:tsc-registers-anyone
  Scenario: A registration is denied
    Given radio A, which the network denies, has just been switched on
    When A sends RQR
    Then the outcome that A is told is ACKX(QUAL=0) (MPT 1347 10.2.1 ii)

  @catches:tsc-ignores-repeated-rqr
  Scenario: A unit that missed the answer asks again
    Given radio A has just been switched on
    When A sends RQR
    And A sends its request again, as if it had missed the outcome
    Then the outcome that A is told is ACK(QUAL=0) (MPT 1347 10.2.1)

  @catches:tsc-late-rqr-outcome
  Scenario: The TSC is silent once the unit may have stopped waiting
    Given radio A has just been switched on
    When A sends RQR
    And TJ passes
    Then nothing is sent for RQR once the unit's timer, less 10 %, has run out

  @catches:tsc-demand-without-frame
  Scenario: Registering on demand
    Given the TSC can demand registration
    And AREA is not zero
    And radio A has just been switched on
    Then when the operator asks, the TSC demands A's registration and accepts it (MPT 1347 10.2.2)
    And ALHR to one unit has N = 1, and its RQR is then accepted or denied outright

  @catches:tsc-keeps-no-record
  Scenario: A demanded registration is recorded
    Given the TSC can demand registration
    And AREA is not zero
    And radio A has just been switched on
    And the TSC has no registration for A
    Then when the operator asks, the TSC demands A's registration and accepts it (MPT 1347 10.2.2)
    And the TSC's record has A in this AREA (MPT 1347 10.2.2)

  @catches:tsc-demand-admits-denied-unit
  Scenario: A demanded registration is denied
    Given the TSC can demand registration
    And AREA is not zero
    And radio A, which the network denies, has just been switched on
    Then when the operator asks, the TSC demands A's registration and denies it (MPT 1347 10.2.2 ii)

  @catches:tsc-accepts-unheard-registration
  Scenario: A demand for registration gets no reply
    Given the TSC can demand registration
    And AREA is not zero
    And radio A has just been switched on
    And A is switched off
    When the operator asks for A to be made to register
    Then the TSC sends ALHR(PFIX=A, IDENT1=A, M=20) (MPT 1327 8.3.1)
    And the TSC sends no ACK(IDENT1=REGI, IDENT2=A) in 3 s (MPT 1327 8.3.1)

  @catches:tsc-nothing-to-send-taken-for-rqr
  Scenario: A demand for registration is refused
    Given the TSC can demand registration
    And AREA is not zero
    And radio A has just been switched on
    And A cannot register
    When the operator asks for A to be made to register
    Then the TSC sends ALHR(PFIX=A, IDENT1=A, M=20) (MPT 1327 8.3.1)
    And the TSC sends no ACK(IDENT1=REGI, IDENT2=A) in 2 s (MPT 1327 8.3.1)

  @catches:tsc-demands-in-area-zero @catches:tsc-demands-with-no-area
  Scenario: No demand is made when AREA or LA is zero
    Given the TSC can demand registration
    And radios A and B are on the control channel
    And AREA or LA is zero, or the operator makes AREA zero
    When the operator asks for A to be made to register
    Then the TSC sends no ALHR(PFIX=A, IDENT1=A, M=20) in 4 s (MPT 1347 10.2.2)
    When A sends RQS for B
    Then the TSC sends no ALHR(PFIX=A, IDENT1=A|B, M=20) in 3 s (MPT 1347 10.2.2)

  @catches:tsc-no-implicit-registration
  Scenario: A unit calls before it has registered
    Given radio A has just been switched on
    And radio B is on the control channel
    And the TSC has no registration for A
    When A sends RQS for B
    Then A's call to B is treated as declared for a unit that has not registered

  @catches:tsc-no-implicit-registration
  Scenario Outline: A call registers the <party> in its secondary AREA
    Given the TSC claims two base calls
    And the TSC declares that it keeps secondary registrations
    And radios A and B are on the control channel
    And <radio> has since registered at the second site, and come back
    When A has called B, and they are in the call
    Then the TSC's record has <radio> in this AREA (MPT 1347 <clause>)

    Examples:
      | party       | radio | clause   |
      | caller      | A     | 10.2.3.1 |
      | called unit | B     | 10.2.3.2 |

  @catches:tsc-registers-only-by-gtc
  Scenario Outline: <answer> registers the caller in its secondary AREA
    Given the TSC claims two base calls
    And the TSC declares that it keeps secondary registrations
    And <option>
    And radios A, B and C are on the control channel
    And <circumstance>
    And A has since registered at the second site, and come back
    When A sends <request> for B
    Then the TSC answers A within WAIT+1 slots
    And if A is told <answer>, the TSC's record has it in this AREA (MPT 1347 10.2.3.1)

    Examples:
      | answer      | request       | option                                          | circumstance                   |
      | ACKV        | RQS           | the TSC claims registration                     | B has its busy control set     |
      | ACKB        | RQS           | the TSC claims call-back                        | B takes calls for call-back    |
      | ACKT        | RQS           | the TSC claims call diversion                   | B has diverted its calls to C  |
      | ACK(QUAL=0) | RQQ(STATUS=5) | the TSC declares that it relays status messages | B is switched on               |
