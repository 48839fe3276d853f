@MPT1317:6.4
Feature: Data keeps out of the adjacent channels
  MPT 1317 6.4 drives the modulator 20 dB above the level for 60 % modulation, and measures each adjacent
  channel through the filter of 6.4.4.

  Background:
    Given the radio has FFSK signalling

  @catches:ffsk-upper-spur @catches:ffsk-lower-spur @catches:ffsk-25khz-spur @catches:ffsk-10mw-spur
  @catches:ffsk-weak-limiter @tolerates:ffsk-upper-spur-margin @tolerates:ffsk-lower-spur-margin
  @tolerates:ffsk-25khz-spur-margin @tolerates:ffsk-10mw-spur-margin
  Scenario: Adjacent channel power with the data overdriven
    Given normal test conditions
    Then each adjacent channel has at most -55 dBc at 12.5 kHz spacing, -65 dBc at 25 kHz, or 0.2 µW
