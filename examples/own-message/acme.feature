Feature: What the ACME TSC adds to MPT 1327

  @ACME:7.1
  Scenario: The TSC echoes a link test
    Given radio A is on the control channel
    Then a link test from A with the token 4711 is echoed within 0.5 s

  @ACME:7.2
  Scenario: The speech path has no tilt
    Given radios A and B are on the control channel
    Then speech from A reaches B with 2500 Hz within 2 dB of 1000 Hz
