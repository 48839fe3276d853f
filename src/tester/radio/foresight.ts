// A bench whose round trip is too long for a reply in the next slot sends its replies ahead of time. Each try at a
// scenario teaches it when the demands come. A try in which a reply was missed, or was not wanted, is thrown away.
import type { Trial } from '../../bench/trial';
import { BenchTrouble, Inconclusive, NotTested } from '../../bench/verdict';
import { encode, fieldOf, isUserIdent, matches, type Message, OPER, withFields } from '../../codec/mpt1327';
import type { Heard } from '../heard/transcript';
import { BIT_S, CODEWORD_S, SLOT_S } from '../timing';
import type { Behaviour } from './behaviour';
import { type Link, roundTripS } from './link';
import type { Demand, LiveChannel } from './live-channel';

/** Tries in a row that get no further than an earlier one, and tries in all. */
const MOST_TRIES = { stuck: 5, all: 60 };
/** A demand this soon after one of our messages is taken for the TSC's usual answer to its kind. */
const PROMPT_S = 1.8;
const ADDRESS_FIELDS = ['PFIX', 'IDENT1', 'IDENT2'] as const;

/** A demand that followed one of our messages. */
interface Lesson extends Omit<Demand, 'replyFromS'> {
  lane: number;
  delayS: number;
}

interface Script {
  /** By one of our messages, and its turn among those like it. */
  lessons: Map<string, Lesson[]>;
  /** By request: how many slots later to send it, to keep out of the slot of a reply. */
  shifts: Map<string, number>;
  tries: number;
  stuck: number;
  furthest: number;
}

interface Cue {
  key: string;
  heard: Heard;
  lessons: Lesson[];
  /** A reply was missed, so the demands that follow are only the TSC's repeats. */
  isSpoilt?: boolean;
}

interface Guess {
  cue: Cue;
  lesson: Lesson;
  replyFromS: number;
  /** It comes from this scenario's own script, and not from the TSC's habits. */
  isScripted: boolean;
  state: 'due' | 'answered' | 'unanswered';
}

/** A radio, as far as its replies go. */
export interface Respondent {
  mustAnswer(channel: LiveChannel, demand: Demand): boolean;
  isNamedIn(demand: Demand): boolean;
  answer(channel: LiveChannel, demand: Demand): void;
  readonly behaviour: Behaviour;
}

const schooling = (): {
  scripts: Map<string, Script>;
  habits: Map<string, { cue: Message; lesson: Lesson }>;
} => ({ scripts: new Map(), habits: new Map() });

function kindOf({ message, value, onTraffic }: Heard): string {
  const ident = fieldOf(message, 'IDENT1') ?? 0;
  return `${message.name} ${(value >> 16n) & 31n} ${isUserIdent(ident) ? 'unit' : ident} ${onTraffic}`;
}

/** The demand that followed one message, as it would follow another of its kind. Undefined if it names somebody else. */
function transposed(demand: Message, from: Message, to: Message): Message | undefined {
  const fields = ADDRESS_FIELDS.filter((field) => field in demand.fields).map((field) => {
    const value = fieldOf(demand, field)!;
    const source = (field === 'PFIX' ? [field] : ADDRESS_FIELDS.slice(1)).find(
      (other) => fieldOf(from, other) === value,
    );
    return [
      field,
      source ? fieldOf(to, source) : field === 'PFIX' || isUserIdent(value) ? undefined : value,
    ] as const;
  });
  return fields.some(([, value]) => value === undefined)
    ? undefined
    : withFields(demand, Object.fromEntries(fields));
}

export class Foresight {
  private readonly script: Script;
  private readonly habits: ReturnType<typeof schooling>['habits'];
  private readonly cues: Cue[] = [];
  private guesses: Guess[] = [];
  private kept = 0;
  private isVoid = false;

  constructor(
    private readonly trial: Trial,
    private readonly link: Pick<Link, 'air' | 'abort'> & {
      readonly channels: readonly LiveChannel[];
      readonly radios: readonly Respondent[];
      readonly isTidying: boolean;
    },
  ) {
    const { scripts, habits } = trial.shared(schooling);
    const name = `${trial.clause} ${trial.name}`;
    this.script = scripts.get(name) ?? {
      lessons: new Map(),
      shifts: new Map(),
      tries: 0,
      stuck: 0,
      furthest: -1,
    };
    scripts.set(name, this.script);
    this.habits = habits;
  }

  /** One of our radios is about to send a message. */
  sending(heard: Heard): void {
    if (
      matches(heard.message, {
        name: 'MAINT',
        fields: { OPER: [OPER.presselOn, OPER.presselOff, OPER.periodic] },
      })
    )
      return;
    const turn = this.cues.filter((cue) => cue.heard.value === heard.value).length;
    const cue: Cue = { key: `${heard.value} ${turn}`, heard, lessons: [] };
    this.cues.push(cue);
    const scripted = this.script.lessons.get(cue.key);
    const habit = this.habits.get(kindOf(heard));
    const usual = habit && transposed(habit.lesson.message, habit.cue, heard.message);
    const lane = this.link.channels.find((channel) => channel.heard === heard.channel)!.lane;
    for (const lesson of scripted ?? (usual ? [{ ...habit.lesson, message: usual, lane }] : [])) {
      const replyFromS = heard.endS + lesson.delayS;
      this.guesses.push({
        cue,
        lesson,
        isScripted: scripted !== undefined,
        state: 'due',
        replyFromS: lesson.onTraffic ? replyFromS : this.channelOf(lesson).nearestSlotS(replyFromS),
      });
    }
  }

  /** Sends each reply at the last moment, so that it is what the radio would send by then. */
  tick(): void {
    const { air, radios } = this.link;
    const marginS = (2 * air.port.blockSamples) / air.port.sampleRate;
    for (const guess of [...this.guesses]) {
      const { lesson, replyFromS, state, isScripted } = guess;
      const channel = this.channelOf(lesson);
      const demand = { ...lesson, replyFromS };
      if (state === 'due' && replyFromS < air.earliestS + marginS) {
        const radio = radios.find((one) =>
          isScripted ? one.isNamedIn(demand) : one.mustAnswer(channel, demand),
        );
        guess.state = radio ? 'answered' : 'unanswered';
        radio?.answer(channel, demand);
      } else if (air.nowS > replyFromS + SLOT_S / 2) {
        this.guesses = this.guesses.filter(
          (other) => other !== guess && (other.cue !== guess.cue || state !== 'answered'),
        );
        if (state === 'answered')
          this.void(
            guess.cue,
            `we answered ${lesson.message.name} ahead of time, at ${replyFromS.toFixed(3)} s, and it did not come`,
          );
      }
    }
  }

  /** A message has really come, too late to answer. */
  heard(channel: LiveChannel, demand: Demand): void {
    const { message, replyFromS, onTraffic, data } = demand;
    const radio = this.link.radios.find((one) => one.mustAnswer(channel, demand));
    if (!radio) return;
    const toleranceS = onTraffic ? 4 * BIT_S : SLOT_S / 4;
    const guess = this.guesses.find(
      ({ lesson, replyFromS: guessedS, state }) =>
        state === 'answered' &&
        lesson.lane === channel.lane &&
        Math.abs(guessedS - replyFromS) < toleranceS &&
        encode(lesson.message) === encode(message),
    );
    // A radio may fail to hear AHYX, which asks nothing of it.
    if (!guess && message.name === 'AHYX') return;
    const cue = guess?.cue ?? this.causeOf(demand);
    const lesson = cue && {
      message,
      data: [...data],
      onTraffic,
      lane: channel.lane,
      delayS: replyFromS - cue.heard.endS,
    };
    if (lesson && !cue.isSpoilt) cue.lessons.push(lesson);
    if (guess) {
      this.kept++;
      this.guesses = this.guesses.filter((other) => other !== guess);
    } else if (radio.behaviour.deafFor > 0) radio.answer(channel, demand);
    else if (!cue || !lesson)
      this.link.abort(
        new NotTested(
          `${message.name} needs a reply in the next slot, and follows nothing that this slow bench has sent.`,
        ),
      );
    else {
      cue.isSpoilt = true;
      const isHabit =
        cue.heard.message.name !== 'RQX' &&
        lesson.delayS < PROMPT_S &&
        cue.lessons.length === 1 &&
        data.length === 0 &&
        cue.heard.channel === channel.heard &&
        transposed(message, cue.heard.message, cue.heard.message);
      if (isHabit && !this.habits.has(kindOf(cue.heard)))
        this.habits.set(kindOf(cue.heard), { cue: cue.heard.message, lesson });
      this.void(cue, `${message.name} came at ${replyFromS.toFixed(3)} s, when we had sent no reply ahead`);
    }
  }

  shiftOf(request: string): number {
    return this.script.shifts.get(request) ?? 0;
  }

  /** A request that was sent ahead has fallen in the slot of a reply. */
  misplaced(request: string): void {
    this.script.shifts.set(request, this.shiftOf(request) + 1);
    this.void(undefined, 'a request that we sent ahead fell in a withdrawn slot');
  }

  private channelOf({ lane }: Lesson): LiveChannel {
    return this.link.channels.find((channel) => channel.lane === lane)!;
  }

  /** Our latest message about the same call, if that is recent, and otherwise our latest of all. */
  private causeOf({ message, replyFromS }: Demand): Cue | undefined {
    const before = this.cues
      .filter(({ heard }) => heard.endS < replyFromS - CODEWORD_S)
      .sort((one, other) => one.heard.endS - other.heard.endS);
    const isRelated = ({ heard }: Cue): boolean =>
      heard.endS > replyFromS - PROMPT_S &&
      !heard.onTraffic &&
      transposed(message, heard.message, heard.message) !== undefined;
    return before.findLast(isRelated) ?? before.at(-1);
  }

  private void(blamed: Cue | undefined, why: string): void {
    const { script, link, trial } = this;
    if (this.isVoid || link.isTidying) return;
    this.isVoid = true;
    for (const cue of this.cues)
      if (cue.lessons.length > 0 || cue === blamed) script.lessons.set(cue.key, cue.lessons);
    script.stuck = this.kept > script.furthest ? 0 : script.stuck + 1;
    script.furthest = Math.max(script.furthest, this.kept);
    if (++script.tries < MOST_TRIES.all && script.stuck < MOST_TRIES.stuck) {
      trial.findings.rehearsal = true;
      return link.abort(new BenchTrouble(`${why}.`));
    }
    const roundTripMs = (1000 * roundTripS(link.air.port)).toFixed(0);
    trial.findings.doubt = `The TSC is too irregular to predict, and the bench's round trip of ${roundTripMs} ms is too long to wait for it. After ${script.tries} tries, ${why}.`;
    link.abort(new Inconclusive(trial.findings.doubt));
  }
}
