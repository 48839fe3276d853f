@MPT1347:C1.transmission
Feature: The transmitters meet section 4
  MPT 1347 section 4, which 3.2 applies under extreme conditions too. Every transmitter is measured: a traffic
  channel's data is the CLEAR that ends a call on it.

  @catches:tsc-above-band @tolerates:tsc-above-band-margin @catches:tsc-below-band
  @tolerates:tsc-below-band-margin @catches:tsc-wrong-chan4
  Scenario: Channel plan and CHAN coding (4.1.1, 4.1.2)
    Then every declared channel transmits on its Band III frequency
    And the control channel gives the CHAN4 of its declared channel

  @catches:tsc-carrier-high @tolerates:tsc-carrier-high-margin @catches:tsc-carrier-low
  @tolerates:tsc-carrier-low-margin @catches:tsc-mistuned-channel
  Scenario: Carrier frequency (4.1.3)
    Given normal test conditions
    Then the carrier of every declared channel is within 1000 Hz of nominal

  @catches:tsc-limiter-high @tolerates:tsc-limiter-high-margin @catches:tsc-traffic-limiter-high
  @catches:tsc-ctcss-over-limit
  Scenario: Peak deviation under overdrive (4.2.1)
    Given normal test conditions
    Then speech 20 dB above the level for 60 % deviates by at most 2500 Hz

  @catches:tsc-no-pre-emphasis @catches:tsc-transmit-hump-high @tolerates:tsc-transmit-hump-high-margin
  @catches:tsc-transmit-hump-low @tolerates:tsc-transmit-hump-low-margin @catches:tsc-traffic-no-pre-emphasis
  Scenario: Speech has a phase modulation characteristic (4.2.2)
    The clause gives no tolerance. It is limits.speechResponseDb, and is provisionally 3 dB.

    Given normal test conditions
    Then transmitted speech rises by 6 dB an octave from 300 to 2550 Hz

  @catches:tsc-deviation-high @tolerates:tsc-deviation-high-margin @catches:tsc-deviation-low
  @tolerates:tsc-deviation-low-margin @catches:tsc-peaky-data
  Scenario: Data deviation (4.2.3)
    Given normal test conditions
    Then the peak deviation of data is 1500 ± 250 Hz

  @catches:tsc-twist-high @tolerates:tsc-twist-high-margin @catches:tsc-twist-low
  @tolerates:tsc-twist-low-margin
  Scenario: Balance of the data tones (4.2.3)
    Given normal test conditions
    Then the two tones differ in amplitude by less than 1.5 dB

  @catches:tsc-traffic-deviation-high @tolerates:tsc-traffic-deviation-high-margin @catches:tsc-deviation-low
  @catches:tsc-twist-high
  Scenario: Data on the traffic channels (4.2.3)
    Given normal test conditions
    Then the data of every traffic channel has a peak deviation of 1500 ± 250 Hz, and tones within 1.5 dB

  @catches:tsc-poor-muting @tolerates:tsc-poor-muting-margin @catches:tsc-traffic-poor-muting
  @catches:tsc-ctcss-under-data @tolerates:tsc-ctcss-under-data-margin @catches:tsc-whistle-in-data
  Scenario: Muting during data (4.2.3)
    Given normal test conditions
    Then data mutes other audio by at least 35 dB

  @catches:tsc-intermodulation @tolerates:tsc-intermodulation-margin
  Scenario: Intermodulation attenuation (4.3)
    Given normal test conditions
    Then the entered intermodulation attenuation is at least 40 dB

  @catches:tsc-not-approved
  Scenario: Type approval (4.3)
    Then the transmitters have an MPT 1323 approval number

  Scenario Outline: Section 4 under <conditions> conditions
    Given <conditions> test conditions
    Then the peak deviation of data is 1500 ± 500 Hz
    And the two tones differ in amplitude by less than 1.5 dB
    And the bit rate is within the data tolerance of 1200 bit/s
    And binary 1 is within the data tolerance of 1200 Hz
    And binary 0 is within the data tolerance of 1800 Hz
    And every element starts within the phase tolerance of 0 or 180 degrees
    And no break in phase between elements is beyond the phase tolerance
    And the carrier of every declared channel is within 1000 Hz of nominal
    And speech 20 dB above the level for 60 % deviates by at most 2500 Hz
    And transmitted speech rises by 6 dB an octave from 300 to 2550 Hz
    And data mutes other audio by at least 35 dB
    And the entered intermodulation attenuation is at least 40 dB

    @catches:tsc-extreme-deviation-low @tolerates:tsc-extreme-deviation-low-margin @catches:tsc-carrier-drifts
    @catches:tsc-clock-drifts @catches:tsc-response-drifts
    Examples: Cold
      | conditions |
      | cold-low   |
      | cold-high  |

    @catches:tsc-extreme-deviation-high @tolerates:tsc-extreme-deviation-high-margin @catches:tsc-limiter-drifts
    @catches:tsc-muting-drifts @catches:tsc-extreme-intermodulation @tolerates:tsc-extreme-intermodulation-margin
    Examples: Hot
      | conditions |
      | hot-low    |
      | hot-high   |

  Scenario Outline: Data on the traffic channels under <conditions> conditions
    Given <conditions> test conditions
    Then the data of every traffic channel has a peak deviation of 1500 ± 500 Hz, and tones within 1.5 dB
    And no traffic channel is shown to be outside the data tolerances

    @catches:tsc-traffic-deviation-drifts
    Examples:
      | conditions |
      | cold-low   |
      | cold-high  |
      | hot-low    |
      | hot-high   |
