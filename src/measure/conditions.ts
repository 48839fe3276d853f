import { readConditions } from '../bench/controls/answers';
import { Doubt, type Undo } from '../bench/controls/control';
import { SET_CONDITIONS, STOP_TRANSMITTING } from '../bench/controls/radio';
import type { ConditionsName } from '../bench/profile/entered';
import type { Power } from '../bench/profile/power';
import type { Trial } from '../bench/trial';
import { Inconclusive, NotTested } from '../bench/verdict';
import {
  NORMAL_C,
  NORMAL_HUMIDITY_PERCENT,
  TEMPERATURE_TOLERANCE_C,
  testConditions,
  tooMild,
  VOLTAGE_TOLERANCE,
  type TestConditions,
} from '../spec/limits/conditions';
import { ask } from './ask';

type Actual = Partial<ReturnType<typeof readConditions>>;

interface InForce {
  name: ConditionsName;
  /** Set if the bench could not bring them about, so that only entered values can be judged. */
  lacking?: NotTested;
}

/** The chamber and the supply, which stay as they are from one scenario to the next. */
interface Chamber {
  /** What was last asked for, whether or not it was reached. */
  asked: ConditionsName;
  reached?: Actual;
  /** Where the equipment is in thermal balance: at an extreme, in the room, or nobody knows. */
  soaked?: number | 'room';
  /** What the operator has skipped is not asked for again. */
  declined: Map<ConditionsName, NotTested>;
}

const NO_SOAK = { soakS: 0, warmUpTransmitS: 0, warmUpReceiveS: 0 };

const inForce = (): InForce => ({ name: 'normal' });
const newChamber = (): Chamber => ({ asked: 'normal', soaked: 'room', declined: new Map() });
const chamberOf = (trial: Trial): Chamber => trial.kept(SET_CONDITIONS, newChamber);
const isWithin = (value: number, { low, high }: typeof NORMAL_C): boolean => value >= low && value <= high;

export const conditionsName = (trial: Trial): ConditionsName => trial.part(inForce).name;
export const isExtreme = (trial: Trial): boolean => conditionsName(trial) !== 'normal';

/** Instruments call this first, so that nothing measured in a warm room passes for an extreme. */
export function requireConditions(trial: Trial): void {
  const { lacking } = trial.part(inForce);
  if (lacking) throw lacking;
}

/** Brings the conditions about, unless they are in force already, and notes what they actually are. */
export async function applyConditions(trial: Trial, name: ConditionsName): Promise<void> {
  const { profile, findings } = trial;
  const state = trial.part(inForce);
  state.name = findings.conditions = name;
  if (name === 'normal') return recordNormal(trial);
  const mildness = tooMild(name, profile);
  if (mildness) findings.stop(new Inconclusive(`These are not extreme conditions: ${mildness}.`));
  try {
    trial.require(SET_CONDITIONS);
    if (!profile.power)
      throw new NotTested('The extreme test voltages need a "power:" section in the profile.');
    record(trial, name, await reach(trial, name, profile.power));
  } catch (error) {
    const isEntered = profile.entered.some(
      ({ clause, conditions }) => conditions === name && clause.toLowerCase() === trial.clause.toLowerCase(),
    );
    if (!(error instanceof NotTested && isEntered)) throw error;
    state.lacking = error;
  }
}

/** For a scenario that names no extreme, in case the one before it did. */
export async function leaveExtremes(trial: Trial): Promise<void> {
  const { power } = trial.profile;
  const { asked, soaked } = chamberOf(trial);
  if (power && (asked !== 'normal' || soaked !== 'room')) await reach(trial, 'normal', power);
}

async function recordNormal(trial: Trial): Promise<void> {
  if (trial.recording) return;
  await leaveExtremes(trial);
  const { power, calibration } = trial.profile;
  const { temperatureC, humidityPercent, supplyV } = calibration;
  const actual: Actual = { temperatureC, humidityPercent, supplyV };
  try {
    if (power && trial.has(SET_CONDITIONS)) Object.assign(actual, await reach(trial, 'normal', power));
  } catch (error) {
    if (!(error instanceof NotTested)) throw error;
  }
  const miss = power && missOf(actual, testConditions('normal', power, trial.profile), true);
  if (miss) throw new Inconclusive(`${miss}.`);
  record(trial, 'normal', actual);
  const unknown = [
    actual.temperatureC ?? 'temperature',
    actual.humidityPercent ?? 'humidity',
    actual.supplyV ?? 'supply',
  ].filter((each) => typeof each === 'string');
  if (unknown.length > 0)
    trial.findings.observe(`Taken to be normal, but not recorded: ${unknown.join(', ')}.`);
  const isNormal =
    isWithin(actual.temperatureC ?? NORMAL_C.low, NORMAL_C) &&
    isWithin(actual.humidityPercent ?? NORMAL_HUMIDITY_PERCENT.low, NORMAL_HUMIDITY_PERCENT);
  // 3.3.1 allows this, with a note in the report.
  if (!isNormal)
    trial.findings.observe(`At ${describe(actual)}, the room was outside the ranges of MPT 1317 3.3.1.`);
}

function describe({ temperatureC, supplyV, humidityPercent }: Actual): string {
  const figures = [
    [temperatureC, '°C'],
    [supplyV, 'V'],
    [humidityPercent, '% humidity'],
  ] as const;
  return figures.flatMap(([value, unit]) => (value === undefined ? [] : `${value} ${unit}`)).join(', ');
}

function record({ findings, airTimeS }: Trial, name: ConditionsName, actual: Actual): void {
  const figures = describe(actual);
  if (!figures) return;
  findings.conditions = `${name}, ${figures}`;
  findings.log.push({ atS: airTimeS, from: 'operator', label: `${name}: ${figures}` });
}

function isAtTemperature({ temperatureC = NaN }: Actual, wanted: TestConditions): boolean {
  if (wanted.conditions === 'normal') return isWithin(temperatureC, NORMAL_C);
  return Math.abs(temperatureC - wanted.temperatureC) <= TEMPERATURE_TOLERANCE_C;
}

function missOf(actual: Actual, wanted: TestConditions, anyTemperature: boolean): string | undefined {
  const isAtVoltage = Math.abs((actual.supplyV ?? wanted.supplyV) / wanted.supplyV - 1) <= VOLTAGE_TOLERANCE;
  if (isAtVoltage && (anyTemperature || isAtTemperature(actual, wanted))) return undefined;
  return `The conditions reached ${describe(actual)}, and not the ${wanted.temperatureC} °C, ${wanted.supplyV} V that were asked for`;
}

/** One soak serves both supplies at a temperature: 3.5.1 asks for thermal balance, and a change of supply keeps it. */
async function reach(trial: Trial, name: ConditionsName, power: Power): Promise<Actual> {
  const chamber = chamberOf(trial);
  if (chamber.asked === name && chamber.reached) return chamber.reached;
  const declined = chamber.declined.get(name);
  if (declined) throw declined;
  const full = testConditions(name, power, trial.profile);
  const place = name === 'normal' ? 'room' : full.temperatureC;
  const wanted = chamber.soaked === place ? { ...full, ...NO_SOAK } : full;
  const staysInRoom = place === 'room' && chamber.soaked === 'room';
  const undos: Undo[] = [
    { control: SET_CONDITIONS, args: { ...testConditions('normal', power, trial.profile), ...NO_SOAK } },
  ];
  if (wanted.warmUpTransmitS > 0)
    undos.push({ control: STOP_TRANSMITTING, args: {}, transmitter: true, ifCutShort: true });
  const control: typeof SET_CONDITIONS = {
    ...SET_CONDITIONS,
    ...(name !== 'normal' && { undo: () => undos }),
    check(answer) {
      const miss = missOf(readConditions(answer), wanted, staysInRoom);
      if (miss) throw new Doubt(miss);
    },
  };
  const before = { ...chamber };
  Object.assign(chamber, { asked: name, reached: undefined, soaked: wanted === full ? undefined : place });
  const actual = await ask(trial, control, wanted, readConditions).catch((error: unknown) => {
    if (error instanceof NotTested) Object.assign(chamber, before).declined.set(name, error);
    throw error;
  });
  chamber.soaked = staysInRoom || isAtTemperature(actual, wanted) ? place : undefined;
  const miss = missOf(actual, wanted, staysInRoom);
  if (miss) throw new Inconclusive(`${miss}.`);
  return (chamber.reached = actual);
}
