@MPT1381:6.2
Feature: The decoder responds in less than 350 ms
  MPT 1381 6.2.3, with the least DCS modulation that 5.1.3 allows. The test modulation is 1 kHz at 60 % of
  the maximum. The bench must hear the receiver's audio output.

  Background:
    Given the radio has DCS signalling

  @catches:dcs-opens-late @tolerates:dcs-opens-late-margin
  Scenario: Response time
    Given normal test conditions
    Then with a group 4 code and test modulation 20 dB above the threshold, the audio reaches 75 % in less than 350 ms
