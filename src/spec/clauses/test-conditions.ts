import { entered, heading, informative, mandatory, notCovered, type Clause, type Cover } from './clause';

/** Clause 3, which MPT 1316 and MPT 1317 share. `by` lists the clauses that are repeated at the extremes. */
export function testConditions(by: string[]): Clause[] {
  const set = (what: string): Cover =>
    entered(by, `The harness asks for ${what}; the bench or its operator provides it.`);
  const [supply, soak] = [set('the voltage'), set('the soak and warm-up times')];
  return [
    heading('3', 'Test conditions'),
    mandatory('3.1', 'Normal and extreme conditions', set('each condition')),
    mandatory(
      '3.2',
      'Test power source',
      notCovered("The supply's impedance and stability are the laboratory's to assure."),
    ),
    heading('3.3', 'Normal conditions'),
    mandatory(
      '3.3.1',
      'Normal temperature and humidity',
      entered(by, 'The bench or its operator provides them. Humidity is not recorded.'),
    ),
    heading('3.3.2', 'Normal supply'),
    mandatory('3.3.2.1', 'Normal supply: mains', supply),
    mandatory('3.3.2.2', 'Normal supply: lead-acid battery', supply),
    mandatory('3.3.2.3', 'Normal supply: other sources', supply),
    heading('3.4', 'Extreme conditions'),
    mandatory('3.4.1', 'Extreme temperatures', set('-10 °C and +55 °C')),
    heading('3.4.2', 'Extreme supply'),
    mandatory('3.4.2.1', 'Extreme supply: mains', supply),
    mandatory('3.4.2.2', 'Extreme supply: lead-acid battery', supply),
    mandatory('3.4.2.3', 'Extreme supply: other sources', supply),
    heading('3.5', 'Working at extreme temperatures'),
    mandatory('3.5.1', 'Thermal balance', soak),
    heading('3.5.2', 'Warm-up'),
    mandatory('3.5.2.1', 'Warm-up for continuous duty', soak),
    mandatory('3.5.2.2', 'Warm-up for intermittent duty', soak),
  ];
}

export function signalSources(number: string): Clause {
  const reason = "The 50 ohm source and its purity are the laboratory's to assure. Levels are given as emf.";
  return mandatory(number, 'How test signals reach the receiver', notCovered(reason));
}

export function testModulation(number: string): Clause {
  return informative(number, 'Test modulation', "It refers to the radio's own standard.");
}

export function accuracy(number: string): Clause {
  const reason =
    'It binds the bench, not the device. Each reading has its uncertainty, which can make it INCONCLUSIVE, ' +
    "but the bench's supplies, loads and thermometers are not checked.";
  return mandatory(number, 'Accuracy of measurement', notCovered(reason));
}
