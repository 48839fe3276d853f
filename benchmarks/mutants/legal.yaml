# Mutants that change what is sent in a way that the standards allow. The labels are model-labelled, from each mutant's
# source and the messages that differ. A key is as the benchmark prints it.

- reason: >-
    The TSC may tell the called unit with AHYX that a call or short data is off, and need not (MPT 1327
    9.1.1.8, 11.1.6, MPT 1347 14.4.5).
  mutants:
    - 'calls/availability.ts askCalledUnit: call.hasAlerted = «false → true»;'
    - 'calls/availability.ts askCalledUnit: call.hasAlerted = «true → false»;'
    - "calls/availability.ts askCalledUnit: ted = name === 'ACK' || «name === 'ACKI' → false»;"
    - 'calls/availability.ts askCalledUnit: «call.hasAlerted = false; → nothing»'
    - 'facilities/set-up-progress/behaviour.ts takeHookSignal: if («!isOffHook → false») call.hasAlerted = fals'
    - "facilities/short-data/behaviour.ts relay: if («transaction.isCancelled && called.kind === 'unit' → false») clock.spawn(this.abort"
    - "calls/availability.ts askCalledUnit: call.hasAlerted = «name === 'ACK' → name !== 'ACK'» || name === 'ACKI';"
    - 'facilities/set-up-progress/behaviour.ts takeHookSignal: call.hasAlerted = «false → true»;'
    - "calls/availability.ts askCalledUnit: ted = name === 'ACK' || «name === 'ACKI' → name !== 'ACKI'»;"
    - 'facilities/include-calls/behaviour.ts include: With(called.address) && «leg.hasAlerted → true») tsc.clock.spawn(cancel'
    - 'facilities/include-calls/behaviour.ts include: if («!call.partyWith(called.address) → call.partyWith(called.address)» && leg.hasAlerted) tsc.'

- reason: >-
    The TSC chooses the length of its frames, which may overlap or leave gaps (MPT 1327 7.1, 7.2.1).
  mutants:
    - "links/control-channel.ts secondOfSlot: .receiver.hasCarrier && «!this.awaitsReply → this.awaitsReply» ? 'collision' : 'empty'"
    - 'links/frames.ts UNITS_PER_COLLISION: t UNITS_PER_COLLISION = «2.39 → 1.195»;'
    - 'links/frames.ts mark: S).findIndex((slots) => «slots >= wanted → slots > wanted»);'
    - 'links/frames.ts mark: ssage.fields.N === 0 && «this.slotsLeft === 0 → true»;'
    - 'links/frames.ts mark: this.slotsLeft = «Math.max → Math.min»(this.slotsLeft, frameSl'
    - 'policy.ts referencePolicy: 44, WT: 5, frameSlots: «3 → 4», aloha: ({ chan, tsc })'
    - 'links/control-channel.ts start: «this.frames.slotsLeft = 0; → nothing»'
    - 'links/frames.ts advance: this.backlog = «Math.max → Math.min»(0, this.backlog * BACKL'
    - "links/frames.ts mark: const N = («message.name === 'GTC' → message.name !== 'GTC'» ? GTC_FRAME_SLOTS : FRA"

- reason: >-
    Broadcasts may go in any slot, and these still come as often as declared (MPT 1327 7.1, MPT 1347 9.5).
  mutants:
    - 'facilities/broadcasts/behaviour.ts broadcastWhenIdle: if («control.frames.slotsLeft === 0 → control.frames.slotsLeft !== 0» && clock.nowS < dueS +'
    - 'facilities/broadcasts/behaviour.ts broadcastWhenIdle: ol.site !== sites[0] || «clock.nowS < dueS → false») return idleMessage(con'
    - 'facilities/broadcasts/behaviour.ts broadcastWhenIdle: t === 0 && clock.nowS < «dueS + gapS / 5 → dueS - gapS / 5») return idleMessage(con'

- reason: >-
    Each response is still a valid one within WAIT+1 slots, and nothing else times what follows it but the
    caller's timer (MPT 1327 7.2.4, 9.1.1.1, 9.1.1.8, 9.1.1.10).
  mutants:
    - 'facilities/short-data/behaviour.ts ROOMY_WAIT_SLOTS: onst ROOMY_WAIT_SLOTS = «5 → 6»;'
    - 'facilities/short-data/behaviour.ts shortData: transaction.dueS = «Math.max → Math.min»(transaction.dueS, trans'
    - 'links/link.ts REPLY_GRACE_S: const REPLY_GRACE_S = «40 → 41» * BIT_S;'
    - 'links/link.ts isAwaited: return «!reply → true» && this.tsc.clock.nowS'
    - "links/link.ts mentions: return «(fieldOf(message, 'PFIX') ?? fieldOf(message, 'PFIX1')) === prefix → true» && idents.includes(iden"
    - "requests/transaction.ts acknowledge: if («name === 'ACKI' → false» || name === 'ACKQ') thi"
    - "requests/transaction.ts isPaidBy: (matches(sent, { name: «'ACKT' → 'ACKB'», fields: { PFIX, IDENT2"
    - "requests/transaction.ts isPaidBy: n matches(sent, { name: «'AHYX' → 'AHY'», fields }) || matches(s"
    - "requests/transaction.ts isPaidBy: return «matches(sent, { name: 'AHYX', fields }) → false» || matches(sent, { name"
    - 'links/link.ts takeNext: => words.length > 1 || «(demand?.slots ?? 1) > 1 → false»);'
    - 'links/link.ts takeNext: const debt = «[...this.debts].find → [...this.debts].findLast»(({ dueS }) => dueS <= t'
    - "links/link.ts takeNext: if («isPressed && this.kind === 'control' → true») for (const debt of thi"
    - 'links/link.ts REPLY_GRACE_S: const REPLY_GRACE_S = «40 → 39» * BIT_S;'

- reason: >-
    What the TSC does of its own accord comes 3 ms later, which no clause times.
  mutants:
    - 'scheduler.ts sleep: yield* until(() => «this.nowS >= wakeS → this.nowS > wakeS»);'

- reason: >-
    The TSC need not restart the caller's timer, and may abandon a request before that runs out (MPT 1327
    9.1.1.10, 11.1.4, 11.1.7).
  mutants:
    - "calls/availability.ts checkCaller: reply?.message.name !== «'ACK' → 'ACKI'») throw abandoned();"
    - 'facilities/include-calls/behaviour.ts check: let isChecked = «false → true»;'
    - 'facilities/include-calls/behaviour.ts check: «tsc.clock.spawn(unless(() => isChecked, keepWaiting(transaction))); → nothing»'
    - 'facilities/include-calls/behaviour.ts keepWaiting: «yield* checkCaller(transaction); → nothing»'
    - 'requests/requests.ts NOTICE_S: const NOTICE_S = «1 → 0»;'
    - 'requests/transaction.ts demand: if («reply → false») this.lastHeardS = this'
    - "calls/availability.ts checkCaller: if («reply?.message.name !== 'ACK' → reply?.message.name === 'ACK'») throw abandoned();"
    - 'facilities/include-calls/behaviour.ts RESTART_S: const RESTART_S = «0.45 → 0.9»;'

- reason: >-
    The pause before the next short data to one address is only recommended (MPT 1347 14.4.4, 14.4.6).
  mutants:
    - 'facilities/short-data/behaviour.ts TIMER_SHARE: const TIMER_SHARE = «1.1 → 2.2»;'
    - "facilities/short-data/behaviour.ts relay: if («called.kind === 'unit' && tmS !== undefined → false») timerS = 0;"
    - "facilities/short-data/behaviour.ts relay: let timerS = «called.kind === 'group' → called.kind !== 'group'» ? tggS : (tmS ?? tgiS);"
    - "facilities/short-data/behaviour.ts relay: let timerS = «called.kind === 'group' → true» ? tggS : (tmS ?? tgiS);"
    - 'facilities/short-data/behaviour.ts relay: timerS = «0 → 1»;'
    - 'facilities/short-data/behaviour.ts relay: «timerS = 0; → nothing»'

- reason: >-
    Inactivity may be judged by the radios' carrier alone (MPT 1327 9.1.2.6 c).
  mutants:
    - 'calls/speech-path.ts gather: «call.lastActivityS = call.tsc.clock.nowS; → nothing»'

- reason: >-
    The CLEAR messages are the same. No clause times the release of the line (MPT 1327 9.1.2.6).
  mutants:
    - 'calls/clear-down.ts clearChannels: ?? (channel.isQuiet && «!radio.transmitter.isSending → true»));'

- reason: >-
    No clause makes the TSC obey its operator. What it sends instead is valid (MPT 1327 6.1.1, 9.1.2.3,
    9.1.2.5).
  mutants:
    - 'facilities/broadcasts/behaviour.ts broadcasts: if («!settings.move → settings.move») return;'
    - 'facilities/broadcasts/behaviour.ts broadcasts: ios.find((candidate) => «candidate.chan === Number(chan) → candidate.chan !== Number(chan)»);'
    - 'facilities/maint-messages/behaviour.ts maintMessages: «tsc.addControls({ ...serve(clearUnwantedUnits, ({ chan }) => sendMaint... → nothing»'
    - 'facilities/registration/behaviour.ts registration: «tsc.addControls({ ...serve(forgetRegistration, ({ unit }) => void regi... → nothing»'
    - 'facilities/traffic-channel-replacement/behaviour.ts trafficChannelReplacement: «tsc.addControls( serve(replaceTrafficChannel, ({ chan }) => { const ch... → nothing»'
    - 'site.ts interruptControl: this.silentUntilS = «this.tsc.clock.nowS + seconds → this.tsc.clock.nowS - seconds»;'
    - 'site.ts interruptControl: «this.silentUntilS = this.tsc.clock.nowS + seconds; → nothing»'
    - 'site.ts placeControl: if («isSilenced → false» || ((hasCall || isAway)'
    - 'tsc.ts addControls: «this.controls = { ...this.controls, ...servers }; → nothing»'
    - 'tsc.ts callOn: .radios.find((radio) => «radio.chan === chan → true» && radio.traffic?.call.'
    - 'facilities/broadcasts/behaviour.ts broadcasts: «tsc.addControls( serve(moveControlChannel, ({ chan }) => { const radio... → nothing»'
    - 'facilities/registration/behaviour.ts registration: s }) => void (tsc.sites[«0 → 1»].sys = Number(sys))), .'

- reason: >-
    No figure is given for the time in which units find a new control channel (MPT 1327 6.1.1).
  mutants:
    - 'site.ts ACQUISITION_S: const ACQUISITION_S = «2 → 1»;'

- reason: >-
    No clause makes the TSC refuse a call from a unit to itself, and it checks the called address as for any
    call (MPT 1327 9.1.1.5).
  mutants:
    - 'requests/called-party.ts calledParty: «throw invalidCall(); → nothing»'

- reason: >-
    No clause makes the TSC keep a unit's own signalling off the forward traffic channel (MPT 1327 6.1.2,
    9.1.2).
  mutants:
    - 'policy.ts referencePolicy: false, repeatsPreamble: «false → true», disconnecting, partyLe'
    - 'links/traffic-channel.ts noteSignalling: if («!repeatsSignalling → false») this.received.mute(sta'
    - 'links/traffic-channel.ts noteSignalling: ived.mute(startS, endS, «repeatsPreamble → true» ? 0 : undefined);'

- reason: >-
    It is only recommended that the control channel is not allocated during a frame (MPT 1327 6.1.1).
  mutants:
    - 'calls/set-up.ts allocate: «yield* until(() => !radio.control || (radio.control.frames.slotsLeft =... → nothing»'

- reason: >-
    How often a message is repeated is the TSC's choice (MPT 1327 5.5.4.4, 8.3.1, 9.1.1.8, 9.1.1.12, 13.2.1.5,
    14.1.7, 15.1).
  mutants:
    - 'facilities/broadcasts/behaviour.ts MOVE_COUNT: const MOVE_COUNT = «2 → 3»;'
    - 'facilities/short-data/behaviour.ts forward: for (let sent = 0; «sent < this.groupRepeats → sent <= this.groupRepeats»; sent++) yield* control'
    - 'facilities/short-data/behaviour.ts groupRepeats: groupRepeats = «2 → 3»;'
    - 'links/link.ts demand: if («outgoing.reply → true») return outgoing.reply;'
    - 'policy.ts referencePolicy: , refusalFor, gtcCount: «1 → 2», carriesSpeech: () => t'
    - 'requests/delivery.ts deliver: called.address, tries: «1 → 2» }))?.message;'
    - 'requests/delivery.ts deliver: for (let tried = 0; «tried < tsc.policy.tries → tried <= tsc.policy.tries»; tried++) { const reply'
    - 'requests/delivery.ts deliver: for (let tried = «0 → 1»; tried < tsc.policy.tri'
    - 'facilities/traffic-channel-replacement/behaviour.ts GTC_COUNT: const GTC_COUNT = «2 → 1»;'
    - 'policy.ts referencePolicy: seDelaySlots: 0, tries: «3 → 2», isRepeat: isSameReques'

- reason: >-
    The control channel may be interrupted, and each break is far shorter than TS (MPT 1327 6.1.1, MPT 1347
    9.1).
  mutants:
    - 'facilities/broadcasts/behaviour.ts moveTo: if («!site.isDedicated → true») site.interruptControl('
    - 'facilities/fall-back/behaviour.ts restrict: if (control.radio && «control.radio !== survivor → true») site.interruptControl('
    - 'site.ts placeControl: if («!isSilenced → true») { const radio = (this.'
    - 'site.ts silentUntilS: private silentUntilS = «0 → 1»;'

- reason: >-
    The TSC may answer an Include for a unit that is in the call already with ACKV(QUAL=1), for an engaged
    party (MPT 1327 11.1.4).
  mutants:
    - 'facilities/include-calls/behaviour.ts include: if («!call.partyWith(called.address) → true») { yield* check(leg, tr'

- reason: >-
    The TSC may ask whether the called user is ready in any check on a control channel (MPT 1327 5.5.3.2.1,
    10.1.6, 11.1.5).
  mutants:
    - 'facilities/set-up-progress/behaviour.ts setUpProgress: return [«asksForUser(call) → true» ? withFields(address, {'

- reason: >-
    The check before short data is optional (MPT 1327 14.1.6).
  mutants:
    - "facilities/short-data/behaviour.ts relay: if («called.kind === 'unit' → false») yield* this.check(call"

- reason: >-
    The far end of the line goes on speaking. The TSC relays that, and may count it as activity (MPT 1327
    9.1.2.6 c).
  mutants:
    - "lines/line-party.ts speak: if («tone.samplesLeft <= 0 || this.hook !== 'off-hook' || !this.lines.polic... → false») return false;"
    - "lines/line-party.ts speak: if («tone.samplesLeft <= 0 → false» || this.hook !== 'off-h"
    - "lines/line-party.ts speak: if («tone.samplesLeft <= 0 → tone.samplesLeft < 0» || this.hook !== 'off-h"
    - 'lines/line-party.ts TONE: level: 0.5, durationS: «0.8 → 1.6» };'
    - "lines/line-party.ts speak: one.samplesLeft <= 0 || «this.hook !== 'off-hook' → false» || !this.lines.policy.i"

- reason: >-
    What the TSC does about a caller that is still in another call is only informative (MPT 1327 9.1.1.11, MPT
    1347 11.9.1.1.11).
  mutants:
    - 'calls/set-up.ts isEngaged: action !== undefined && «other.connectedS <= call.requestedS → other.connectedS > call.requestedS»;'
    - 'calls/set-up.ts isEngaged: const callerHasLeft = «call.transaction !== undefined → call.transaction === undefined» && other.connectedS <='

- reason: >-
    A call in fall-back may be given the fall-back channel, and need not be (MPT 1347 13.1, 13.3).
  mutants:
    - 'facilities/fall-back/behaviour.ts restrict: radio.inService = «radio === survivor → radio !== survivor»;'
    - 'facilities/fall-back/behaviour.ts restrict: «radio.inService = radio === survivor; → nothing»'
    - 'air/radio-channel.ts isIdle: return «this.inService → true» && !this.control && !th'

- reason: >-
    The TSC may order its queue in any way (MPT 1327 9.1.1.10).
  mutants:
    - 'calls/call.ts PRIORITY: = { ordinary: 0, high: «1 → 0», emergency: 2 };'
    - "calls/call.ts constructor: quest.name === 'RQS' && «transaction.field('LEVEL') === 0 → true»;"
    - "calls/set-up.ts holdUpOf: state === 'checking' || «(other.state === 'queued' && !isEngaged(other)) → false»), );"
    - "calls/call.ts constructor: tion.field('LEVEL') === «0 → 1»;"

- reason: >-
    The TSC may check the caller, and so restart its timer, as often as it likes (MPT 1327 9.1.1.7, 9.1.1.10).
  mutants:
    - 'facilities/call-queueing/behaviour.ts timeOut: saction && clock.nowS > «transaction.lastHeardS + RESTART_SHARE * policy.holdS(transaction) → transaction.lastHeardS - RESTART_SHARE * policy.holdS(transaction)»;'

- reason: >-
    The check of the called unit may be left out in fall-back, and need not be (MPT 1347 13.3).
  mutants:
    - 'facilities/fall-back/behaviour.ts fallBack: l) => call.called.sites[«0 → 1»]?.isInFallBack ? undefi'

- reason: >-
    After an Include, the TSC may still clear the call when any party leaves (MPT 1327 11.1.9).
  mutants:
    - 'facilities/include-calls/behaviour.ts includeCalls: if («!included.has(call) || !canGoOn(staying) → true») return partyLeft(call,'
    - 'facilities/include-calls/behaviour.ts includeCalls: (!included.has(call) || «!canGoOn(staying) → canGoOn(staying)») return partyLeft(call,'

- reason: >-
    What becomes of a unit that has given a wrong security number is left to the network (MPT 1347 section 7).
  mutants:
    - 'facilities/security/behaviour.ts check: «this.suspects.delete(addressBits(unit)); → nothing»'

- reason: >-
    The TSC may wait until the line has answered before it allocates a channel (MPT 1327 9.1.1.4, 9.1.1.6).
  mutants:
    - 'lines/line-party.ts alert: if («!this.lines.policy.awaitsAnswer → false») return;'
    - 'lines/line-party.ts alert: «return; → nothing»'
    - 'lines/lines.ts policy: olicy = { awaitsAnswer: «false → true», route: (line, number)'

- reason: >-
    Each channel carries what it did before. Only the order of the port's lanes differs.
  mutants:
    - 'tsc.ts addSite: «this.radios.push → this.radios.unshift»(...site.radios);'

- reason: >-
    No clause times the release of a channel after CLEAR (MPT 1327 9.1.2.6).
  mutants:
    - 'calls/clear-down.ts clearChannels: «yield* until(() => !radio.receiver.hasCarrier || tsc.clock.nowS >= lat... → nothing»'
    - 'calls/clear-down.ts clearChannels: const latestS = «tsc.clock.nowS + GUARD_S → tsc.clock.nowS - GUARD_S»;'

- reason: >-
    No clause makes the TSC drop its carrier between the items of a call (MPT 1327 6.1.2).
  mutants:
    - 'calls/speech-path.ts fill: «return; → nothing»'

- reason: >-
    ADJSITE may be 0, which units ignore (MPT 1327 5.5.4.5).
  mutants:
    - 'facilities/broadcasts/behaviour.ts cycleOf: ys, CHAN: site.control, «ADJSITE: (index + 1) % 16 → nothing» }), );'

- reason: >-
    The special mode of emergency service is not standardised (MPT 1327 10.1).
  mutants:
    - "facilities/emergency-calls/behaviour.ts serveEmergency: if («!transaction.field('EXT') && transaction.field('FLAG2') → false») throw invalidCall();"

- reason: >-
    The TSC may refuse any Include with ACKX (MPT 1327 11.1.4).
  mutants:
    - "facilities/include-calls/behaviour.ts include: ll.partyWith(caller) && «!call.parties.some(({ kind }) => kind === 'group') → call.parties.some(({ kind }) => kind === 'group')») throw invalidCall();"

- reason: >-
    The TSC need not pass a refusal on as it came. ACKV(QUAL=1) too says that the unit did not take the
    message (MPT 1327 13.2.1.4, 13.2.1.5).
  mutants:
    - "requests/delivery.ts deliver: throw «reply.name === 'ACKX' → false» ? new Refusal('ACKX', r"

- reason: >-
    The TSC may try a unit that is in a call, and report it as out of contact (MPT 1327 13.2.1.5, 14.1.7).
  mutants:
    - 'requests/delivery.ts deliver: «throw conflicting(); → nothing»'

- reason: >-
    The TSC need not pass a refusal on as it came, and may call the request invalid or abandoned (MPT 1327
    9.1.1.4, 9.1.1.5).
  mutants:
    - "calls/availability.ts refusalFor: return «reply.name === 'ACKX' → true» ? invalidCall() : confl"
    - 'requests/requests.ts answer: on.idents, ...diverted, «QUAL → nothing» }), ...data, ]);'

- reason: >-
    The TSC need not clear a call whose GTC has crossed with RQX, since its timers will (MPT 1327 9.1.1.8,
    9.1.2.6).
  mutants:
    - "calls/set-up.ts cancelCall: if («link.kind === 'traffic' → link.kind !== 'traffic'») return;"

- reason: >-
    Pre-emption is declared only for a lack of channels (MPT 1327 10.1.8 c).
  mutants:
    - "facilities/emergency-calls/behaviour.ts obstacles: if («reason === 'party' → false») return ordinary.filter"

- reason: >-
    Two CLEAR messages are enough (MPT 1327 9.1.2.6).
  mutants:
    - 'policy.ts referencePolicy: earMessage, clearCount: «3 → 2», };'

- reason: >-
    A repeated request may get ACKI(QUAL=1), as any request may (MPT 1327 9.1.1.1).
  mutants:
    - "requests/transaction.ts acknowledge: === 'ACKI' || name === «'ACKQ' → 'ACKX'») this.progress = acknow"
    - "requests/transaction.ts acknowledge: if (name === 'ACKI' || «name === 'ACKQ' → false») this.progress = acknow"
    - "requests/transaction.ts acknowledge: if («name === 'ACKI' || name === 'ACKQ' → false») this.progress = acknow"

- reason: >-
    The control channel may resume on any channel, which CLEAR names (MPT 1327 6.1.1, 5.5.4.3).
  mutants:
    - 'site.ts placeControl: const radio = («this.isDedicated → false» ? [home] : [home, ...th'
