import type { Command } from 'commander';
import type { Choice } from '../../run/choose';
import { withChoice } from '../options';

interface Options extends Choice {
  bench?: string;
  json?: boolean;
}

export function addPlan(program: Command): void {
  const command = program
    .command('plan')
    .description('say what a run would take and leave untested, without touching the device')
    .option('--bench <file>', 'the bench profile');
  withChoice(command).option('--json', 'print one JSON object').action(plan);
}

async function plan(options: Options): Promise<void> {
  const { declaredShape } = await import('../../run/bench-shape');
  const { choose } = await import('../../run/choose');
  const { rehearse } = await import('../../run/rehearsal');
  const { describeOutlook, outlookOf } = await import('../outlook');
  const { Progress } = await import('../progress');

  const chosen = await choose({ bench: options.bench, seed: 1, variations: [] }, options);
  const { shape, assumed } = declaredShape(chosen.own?.profile);
  const progress = new Progress(chosen.scenarios.length, 'rehearsals');
  const rehearsal = await rehearse(chosen, shape, ({ planned }) => progress.advance(planned.clause)).finally(
    () => progress.stop(),
  );
  const outlook = outlookOf(rehearsal, assumed);
  console.log(options.json ? JSON.stringify(outlook) : describeOutlook(outlook));
}
