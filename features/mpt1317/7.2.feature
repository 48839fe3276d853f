@MPT1317:7.2
Feature: False signalling is within the agreed limits
  MPT 1317 7.2.2 leaves the limits to maker and user: they are limits.falseResponsesPerHour and
  limits.wrongResponsesPercent, and provisionally none may be seen. Each test goes on until its 95 %
  confidence interval lies on one side of the limit.

  Background:
    Given the radio has FFSK signalling

  @catches:ffsk-false-responses @tolerates:ffsk-false-responses-margin
  Scenario: Responses when no message was sent (7.2.1 a)
    Then false responses to noise, random bits and tones are within the agreed limit

  @catches:ffsk-wrong-responses @catches:ffsk-unchecked @tolerates:ffsk-wrong-responses-margin
  Scenario: Wrong responses to a correct message (7.2.1 b)
    Then wrong responses to correct messages are within the agreed limit
