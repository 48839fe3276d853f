@MPT1381:6.1
Feature: The decoder is sensitive enough, and operates only on its code
  MPT 1381 6.1.3, with the least modulation that 5.1.3 allows. Each transmission is three words long, and
  the threshold is the level at which nine in ten operate the decoder. The limit belongs to the receiver's
  own standard, and is provisional until the profile sets it.

  The text gives no level for the 100 transmissions, so they are sent at that limit. Nor does it say how
  soon the decoder must close: 2 s is many times what a working squelch takes.

  Background:
    Given the radio has DCS signalling

  Scenario Outline: Threshold under <conditions> conditions
    Given <conditions> test conditions
    Then DCS at the least modulation operates the decoder below the usable sensitivity limit

    @catches:dcs-deaf @tolerates:dcs-deaf-margin
    Examples: Normal
      | conditions |
      | normal     |

    @catches:dcs-deaf-at-extremes @tolerates:dcs-deaf-at-extremes-margin
    Examples: Extreme
      | conditions |
      | cold-low   |
      | cold-high  |
      | hot-low    |
      | hot-high   |

  Scenario Outline: Success rate under <conditions> conditions
    Given <conditions> test conditions
    Then at least 90 % of 100 DCS transmissions at the usable sensitivity limit operate the decoder

    @catches:dcs-misses @tolerates:dcs-misses-margin
    Examples: Normal
      | conditions |
      | normal     |

    @catches:dcs-misses-at-extremes
    Examples: Extreme
      | conditions |
      | cold-low   |
      | cold-high  |
      | hot-low    |
      | hot-high   |

  Scenario Outline: No operation without the code under <conditions> conditions
    Given <conditions> test conditions
    Then the DCS decoder stays idle for 10 s with no signal, and 5 s each of carrier and test tone

    @catches:dcs-falses
    Examples: Normal
      | conditions |
      | normal     |

    @catches:dcs-falses-at-extremes
    Examples: Extreme
      | conditions |
      | cold-low   |
      | cold-high  |
      | hot-low    |
      | hot-high   |

  Scenario Outline: Closing after the code under <conditions> conditions
    Given <conditions> test conditions
    Then the DCS decoder closes within 2 s of the code ending, with or without carrier

    @catches:dcs-hangs @tolerates:dcs-hangs-margin
    Examples: Normal
      | conditions |
      | normal     |

    @catches:dcs-latches-at-extremes
    Examples: Extreme
      | conditions |
      | cold-low   |
      | cold-high  |
      | hot-low    |
      | hot-high   |
