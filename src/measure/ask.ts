import type { Control, ControlArguments } from '../bench/controls/control';
import type { Trial } from '../bench/trial';
import { Inconclusive } from '../bench/verdict';
import { messageOf } from '../errors';

/** Carries out a control and reads its answer. One that `read` throws at ends the scenario as INCONCLUSIVE. */
export async function ask<Arguments extends ControlArguments, Answer>(
  trial: Trial,
  control: Control<Arguments>,
  args: Arguments,
  read: (answer: string) => Answer,
): Promise<Answer> {
  const answer = await trial.control(control, args);
  try {
    return read(answer);
  } catch (error) {
    const said = answer === '' ? 'gave no answer' : `answered "${answer}"`;
    throw new Inconclusive(`"${control.name}" ${said}. ${messageOf(error)}.`);
  }
}
