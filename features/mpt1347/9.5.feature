@MPT1347:9.5
Feature: The TSC tells radio units about control channels
  BCAST, MARK and MOVE are each optional (MPT 1347 9.5 and 11.5.5.4), so a TSC is held to those that its profile declares.
  None of them is answered, refused or cancelled.

  Background:
    Given the TSC claims broadcasts

  Scenario Outline: Broadcasting <what>
    Then the TSC broadcasts <what> as declared (MPT 1347 <clause>)
    And BCAST has one of the standard forms, or a spare one

    @catches:tsc-announces-wrong-channel
    Examples: SYSDEF 00000
      | what               | clause      |
      | announced channels | 11.5.5.4.5a |

    @catches:tsc-withdraws-nothing
    Examples: SYSDEF 00001
      | what               | clause      |
      | withdrawn channels | 11.5.5.4.5b |

    @catches:tsc-reserved-na
    Examples: SYSDEF 00011
      | what                    | clause      |
      | registration parameters | 11.5.5.4.5d |

    @catches:tsc-wrong-adjacent-channel
    Examples: SYSDEF 00100
      | what           | clause      |
      | adjacent sites | 11.5.5.4.5e |

  @catches:tsc-calls-during-vote
  Scenario: Vote now advice leaves idle units the next slot
    Then the TSC broadcasts vote now advice as declared (MPT 1347 11.5.5.4.5f)
    Given radios A and B are on the control channel
    When A has called B, and they are in the call
    Then no idle unit is called in the slot after vote now advice

  @catches:tsc-mark-without-sync @catches:tsc-mark-wrong-sys
  Scenario: Marking the control channel
    Then the TSC broadcasts MARK as declared (MPT 1347 11.5.5.4.1)
    And MARK carries the SYS of its channel, and its check bits are SYNC

  @catches:tsc-moves-unannounced @catches:tsc-move-to-idle-channel
  Scenario: Moving the control channel
    Given the TSC declares that it sends MOVE
    And radios A and B are on the control channel
    And B is switched off
    When the operator moves the control channel
    Then the TSC sends MOVE (MPT 1347 11.5.5.4.4)
    When TS passes
    Then MOVE names a control channel in CONT, or 0
    And the TSC still answers A (MPT 1327 7.4.2)
    # B missed MOVE, and has to hunt.
    When B is switched on
    Then the TSC still answers B (MPT 1327 6.2.1.1)

  @catches:tsc-clear-names-old-control
  Scenario: A call that outlasts the move is cleared to the new control channel
    Given the TSC declares that it sends MOVE
    And the TSC keeps a control channel during 2 calls
    And radios A and B are on the control channel
    And A has called B, and they are in the call
    When the operator moves the control channel
    And A hangs up
    Then the TSC sends CLEAR with the new control channel, or 0, in CONT (MPT 1327 5.5.4.3)
