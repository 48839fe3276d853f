import { SET_CONDITIONS } from '../bench/controls/radio';
import type { ConditionsName } from '../bench/profile/entered';
import type { Trial } from '../bench/trial';
import { Inconclusive, NotTested } from '../bench/verdict';
import {
  NORMAL_C,
  TEMPERATURE_TOLERANCE_C,
  testConditions,
  VOLTAGE_TOLERANCE,
  type TestConditions,
} from '../spec/limits/conditions';

interface InForce {
  name: ConditionsName;
  /** Set if the bench could not bring them about, so that only entered values can be judged. */
  lacking?: NotTested;
}

const inForce = (): InForce => ({ name: 'normal' });

export const conditionsName = (trial: Trial): ConditionsName => trial.part(inForce).name;
export const isExtreme = (trial: Trial): boolean => conditionsName(trial) !== 'normal';

/** Instruments call this first, so that nothing measured in a warm room passes for an extreme. */
export function requireConditions(trial: Trial): void {
  const { lacking } = trial.part(inForce);
  if (lacking) throw lacking;
}

/** The equipment is taken to be under normal conditions, and is put back under them after any extreme. */
export async function applyConditions(trial: Trial, name: ConditionsName): Promise<void> {
  const state = trial.part(inForce);
  state.name = trial.findings.conditions = name;
  if (name === 'normal') return;
  try {
    await goToExtreme(trial, name);
  } catch (error) {
    const isEntered = trial.profile.entered.some(
      ({ clause, conditions }) => conditions === name && clause.toLowerCase() === trial.clause.toLowerCase(),
    );
    if (!(error instanceof NotTested && isEntered)) throw error;
    state.lacking = error;
  }
}

async function goToExtreme(trial: Trial, name: ConditionsName): Promise<void> {
  const { profile } = trial;
  const { power } = profile;
  trial.require(SET_CONDITIONS);
  if (!power) throw new NotTested('The extreme test voltages need a "power:" section in the profile.');
  const wanted = testConditions(name, power, profile);
  let declined = false;
  trial.afterwards(async () => {
    if (!declined) await setConditions(trial, testConditions('normal', power, profile));
  });
  try {
    trial.findings.conditions = `${name}, ${await setConditions(trial, wanted)}`;
  } catch (error) {
    declined = error instanceof NotTested;
    throw error;
  }
}

/** Returns the actual conditions, in words. */
async function setConditions(trial: Trial, wanted: TestConditions): Promise<string> {
  const answer = await trial.control(SET_CONDITIONS, wanted);
  const figures = answer.replace('−', '-').match(/[+-]?\d+(?:[.,]\d+)?/g) ?? [];
  if (figures.length !== 2) {
    throw new Inconclusive(
      `"${SET_CONDITIONS.name}" answered "${answer}". It must give ${SET_CONDITIONS.answer}.`,
    );
  }
  const [temperatureC, supplyV] = figures.map((figure) => Number(figure.replace(',', '.')));
  const actual = `${temperatureC} °C, ${supplyV} V`;
  const temperatureMet =
    wanted.conditions === 'normal'
      ? temperatureC >= NORMAL_C.low && temperatureC <= NORMAL_C.high
      : Math.abs(temperatureC - wanted.temperatureC) <= TEMPERATURE_TOLERANCE_C;
  if (!temperatureMet || Math.abs(supplyV / wanted.supplyV - 1) > VOLTAGE_TOLERANCE) {
    throw new Inconclusive(
      `The conditions reached ${actual}, and not the ${wanted.temperatureC} °C, ${wanted.supplyV} V that were asked for.`,
    );
  }
  trial.findings.log.push({
    atS: trial.airTimeS,
    from: 'operator',
    label: `${wanted.conditions}: ${actual}`,
  });
  return actual;
}
