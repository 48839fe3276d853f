@MPT1347:C1.reception
Feature: The receivers meet section 5
  MPT 1347 section 5, under normal conditions. Data is tried with RQX for a call that the TSC does not hold,
  which any TSC must acknowledge (MPT 1327 9.1.1.8). Each request is sent once. A traffic channel's receiver
  is tried with the Disconnect that ends a call on it.

  Background:
    Given normal test conditions

  @catches:tsc-above-band @tolerates:tsc-above-band-margin @catches:tsc-below-band
  @tolerates:tsc-below-band-margin @catches:tsc-mistuned-channel
  @catches:tsc-receiver-high @tolerates:tsc-receiver-high-margin
  @catches:tsc-receiver-low @tolerates:tsc-receiver-low-margin
  Scenario: Channel plan and receiver centre frequency (5.1)
    Then every declared channel receives on its Band III frequency
    And the receiver of every declared channel is centred within 1000 Hz of nominal

  @catches:tsc-no-de-emphasis @catches:tsc-receive-hump-high @tolerates:tsc-receive-hump-high-margin
  @catches:tsc-receive-hump-low @tolerates:tsc-receive-hump-low-margin @catches:tsc-traffic-no-de-emphasis
  Scenario: Speech has a phase demodulation characteristic (5.2.1)
    Then received speech falls by 6 dB an octave from 300 to 2550 Hz, within 3 dB

  @catches:tsc-needs-deviation @tolerates:tsc-needs-deviation-margin
  Scenario: Data at the least deviation (5.2.2)
    Then the TSC answers at least 8 of 10 requests at a deviation of 1000 Hz

  @catches:tsc-overloads @tolerates:tsc-overloads-margin
  Scenario: Data at the greatest deviation (5.2.2)
    Then the TSC answers at least 8 of 10 requests at a deviation of 2000 Hz

  @catches:tsc-deaf @tolerates:tsc-deaf-margin
  Scenario: Success against level (Appendix C.1)
    Reception must be as good as MPT 1343 asks of a radio unit. That level is limits.dataReceptionDbuv, and is
    provisionally +6 dBµV emf.

    Then 80 % of requests at a deviation of 1000 Hz are answered at the data reception level

  @catches:tsc-traffic-needs-deviation
  Scenario: Traffic channels at the least deviation (5.2.2)
    Then every traffic channel acts on Disconnect at a deviation of 1000 Hz

  @catches:tsc-traffic-overloads
  Scenario: Traffic channels at the greatest deviation (5.2.2)
    Then every traffic channel acts on Disconnect at a deviation of 2000 Hz

  @catches:tsc-traffic-deaf @tolerates:tsc-deaf-margin
  Scenario: Traffic channels at the data reception level (Appendix C.1)
    Then every traffic channel acts on Disconnect at a deviation of 1000 Hz and the data reception level

  @catches:tsc-opens-late @tolerates:tsc-opens-late-margin
  Scenario: A preamble that begins in bit 30 of the slot (MPT 1327 6.2.1.3)
    Then the TSC answers at least 8 of 10 requests sent at the earliest time allowed

  @catches:tsc-closes-early @tolerates:tsc-closes-early-margin
  Scenario: A preamble that begins just before bit 43 of the slot (MPT 1327 6.2.1.3)
    Then the TSC answers at least 8 of 10 requests sent at the latest time allowed

  Scenario Outline: Codewords with <errors> of their bits wrong (MPT 1327 3.2.3)
    Then the TSC ignores or rightly repairs each of 12 requests with <errors> wrong bits

    @catches:tsc-ignores-check-bits
    Examples:
      | errors |
      | 1      |
      | 2      |
      | 3      |

  @catches:tsc-not-approved
  Scenario: Type approval (5.3)
    Then the receivers have an MPT 1323 approval number
