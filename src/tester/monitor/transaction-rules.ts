import { ACKNOWLEDGEMENTS } from '../../codec/mpt1327';
import { during } from '../heard/spans';
import type { Heard } from '../heard/transcript';
import { waitingTimer } from '../responses';
import { SLOT_S } from '../timing';
import { judgeAnswers } from './answers';
import { wrong, type Occasion, type Rule } from './rule';
import type { Scene } from './scene';
import { demandsOn, transactions, type Transaction, type TransactionName } from './transactions';

/** The unit's timer less its tolerance of 10 %, with 0.2 % for our own clock. */
const TIMER_SHARE = 0.9 * 1.002;

/** When the unit may last have been heard, before a time. Any sound in a slot of its own counts. */
function lastHeardS(scene: Scene, transaction: Transaction, beforeS: number): number {
  const replies = demandsOn(scene, transaction).flatMap(({ channel, endS }) =>
    during(channel.sound.return, endS + SLOT_S / 2, endS + SLOT_S),
  );
  const earlier = [...transaction.transmissions, ...replies].filter(({ startS }) => startS < beforeS);
  return Math.max(...earlier.map(({ endS }) => endS));
}

function* judgeTimeOut(scene: Scene, transaction: Transaction): Generator<Occasion> {
  const { request, idents, caller, untilS } = transaction;
  const limitS = TIMER_SHARE * scene.trunking.timers[waitingTimer(request.message)];
  const signalling = scene.sent(
    { name: [...ACKNOWLEDGEMENTS, 'AHYQ'], fields: idents },
    request.endS,
    untilS,
  );
  const waitedS = ({ startS }: Heard): number => startS - lastHeardS(scene, transaction, startS);
  const late = signalling.find((heard) => waitedS(heard) > limitS);
  if (!late) {
    if (signalling.length > 0 && scene.declared) yield true;
  } else if (scene.heardAllFrom(caller, request.channel, request.startS, late.startS)) {
    yield wrong(
      late,
      `nothing after ${limitS.toFixed(1)} s`,
      `${waitedS(late).toFixed(1)} s after the unit's last message`,
    );
  }
}

/** What holds for every kind of transaction: it is answered in time, and dropped when the unit's timer runs out. */
export function transactionRules(
  name: TransactionName,
  clauses: string[],
  sources: { answer: string; timeOut: string },
): Rule[] {
  return [
    {
      name: `${name} gets a valid response within WAIT+1 slots`,
      source: sources.answer,
      clauses,
      judge: (scene) =>
        judgeAnswers(
          scene,
          transactions(scene, name).flatMap(({ transmissions }) => transmissions),
        ),
    },
    {
      name: `nothing is sent for ${name} once the unit's timer, less 10 %, has run out`,
      source: sources.timeOut,
      clauses,
      *judge(scene) {
        for (const transaction of transactions(scene, name)) yield* judgeTimeOut(scene, transaction);
      },
    },
  ];
}
