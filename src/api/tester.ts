// The emulated radio units, for a user's own steps. The air monitor judges all that they and the TSC send.
import type { Trial } from '../bench/trial';
import { type Address, type Codeword, type Message } from '../codec/mpt1327';
import { fromTsc, type Heard } from '../tester/heard/transcript';
import { callOf, channelOf, hangUp, setUpCall } from '../tester/procedures/calls';
import { awaitMessage, failForLack, precondition, signallingSince } from '../tester/procedures/expect';
import { awaitTransmission } from '../tester/procedures/requests';
import { switchOn } from '../tester/procedures/units';
import type { Radio } from '../tester/radio/radio';
import { testerOf } from '../tester/session';
import type { Tester } from '../tester/tester';
import type { Audio } from './signals';

/** A message from the TSC, with its times on the scenario's sample clock. */
export interface Sent {
  message: Message;
  codeword: Codeword;
  startS: number;
  endS: number;
  chan?: number;
}

export interface RadioUnit {
  readonly address: Address;
  /** Sends once, by random access or on its call's channel, and gives the time at which the codeword ended. */
  send(word: Message | Codeword): Promise<number>;
  /** Sets up a speech call, which the scenario's end clears down. */
  call(name: string): Promise<void>;
  hangUp(): Promise<void>;
  /** Sends a tone in its call, and returns as the item begins. */
  speak(toneHz: number, durationS: number): Promise<void>;
  /** The next stretch of the channel that it is on. */
  listen(durationS: number): Promise<Audio>;
}

export interface Expectation {
  requirement: string;
  /** In words, for the report. */
  expected: string;
  withinS: number;
}

export interface TscTester {
  /** The unit that a step has put on the control channel, or else a new one. Its name is a capital letter. */
  radio(name: string): Promise<RadioUnit>;
  /** The first such message since the last stimulus. If none comes: FAIL, or INCONCLUSIVE if it may have been missed. */
  expect(isWanted: (sent: Sent) => boolean, expectation: Expectation): Promise<Sent>;
  /** All that the TSC has sent since the last stimulus, once some more time has passed. */
  hear(durationS: number): Promise<Sent[]>;
}

const sentOf = ({ message, value, startS, endS, channel }: Heard): Sent => ({
  message,
  codeword: value,
  startS,
  endS,
  chan: channel.chan,
});

function unitOf(tester: Tester, radio: Radio): RadioUnit {
  const { air } = tester;
  return {
    address: radio.address,
    async send(word) {
      tester.mark();
      if (radio.call) {
        const endS = radio.call.send([[word]])?.endS ?? air.nowS;
        await tester.wait(endS - air.nowS);
        return endS;
      }
      const made = radio.send(word, 1);
      await awaitTransmission(tester, made);
      made.seekingAccess = false;
      return made.transmissions[0].sent.endS;
    },
    call: async (name) =>
      void (await precondition(`${radio.name} is in a call with ${name}`, () =>
        setUpCall(tester, radio, tester.radio(name)),
      )),
    hangUp: async () => void (await hangUp(tester, radio)),
    speak: (toneHz, durationS) =>
      tester.wait((callOf(radio).speak(toneHz, durationS)?.startS ?? 0) - air.nowS),
    async listen(durationS) {
      const channel = radio.call ? channelOf(radio.call) : radio.control!;
      const blocks: Float32Array[] = [];
      const stop = channel.transceiver.listen((audio) => blocks.push(audio.slice()));
      await tester.wait(durationS).finally(stop);
      return {
        samples: Float32Array.from(blocks.flatMap((block) => [...block])),
        sampleRate: air.port.sampleRate,
      };
    },
  };
}

export async function tscTester(trial: Trial): Promise<TscTester> {
  const tester = await testerOf(trial);
  return {
    radio: async (name) =>
      unitOf(tester, tester.radios.find((radio) => radio.name === name) ?? (await switchOn(tester, name))),
    async expect(isWanted, { requirement, expected, withinS }) {
      const fromS = tester.sinceS;
      const heard = await awaitMessage(tester, (one) => isWanted(sentOf(one)), fromS, withinS);
      if (!heard)
        return failForLack(tester, fromS, {
          requirement,
          expected: `${expected} within ${withinS} s`,
          seen: signallingSince(tester, fromS),
        });
      trial.findings.pass(requirement);
      return sentOf(heard);
    },
    async hear(durationS) {
      await tester.wait(durationS);
      return fromTsc(tester.transcript, tester.stimulusS).map(sentOf);
    },
  };
}
