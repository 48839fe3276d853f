import type { Command } from 'commander';
import { UserError } from '../../errors';
import type { DoctorOptions } from '../doctor';
import { amount, withSelection } from '../options';

type Options = Omit<DoctorOptions, 'bench'> & { bench?: string };

const LONGEST_LISTEN_S = 300;

export function addDoctor(program: Command): void {
  const command = program
    .command('doctor')
    .description('check a bench, say what to fix, and list the clauses that it can test')
    .option('--bench <file>', 'the bench profile; without it, the sound devices are listed')
    .option('--seconds <s>', 'how long to listen', amount('s', 1), 5)
    .option('--cable', "self-test with a plain cable from each lane's output to its input; this transmits")
    .option('--probe', 'try one registration, cancellation and call on a TSC; this transmits')
    .option('--no-clauses', 'leave out the list of clauses, which takes longest');
  withSelection(command)
    .optionsGroup('Calibration, from a reference tone on the first lane:')
    .option('--tone <hz>', "the tone's frequency", amount('Hz', 50))
    .option(
      '--tone-ppm <u>',
      'the uncertainty of that frequency; this calibrates the clock',
      amount('ppm', 0),
    )
    .option(
      '--deviation <hz>',
      'the peak deviation that the tone stands for; this calibrates the level',
      amount('Hz', 1),
    )
    .option('--save', 'store the calibration in the profile')
    .action(doctor);
}

async function doctor(options: Options): Promise<void> {
  const { bench, tone, tonePpm, deviation, save, cable, probe, seconds } = options;
  const calibrating = tonePpm !== undefined || deviation !== undefined;
  if ((tone !== undefined) !== calibrating || (save && !calibrating)) {
    throw new UserError('To calibrate, give --tone with --tone-ppm, --deviation or both.');
  }
  if ([cable, probe, calibrating].filter(Boolean).length > 1)
    throw new UserError('--cable, --probe and --tone need different wiring. Give one at a time.');
  if (seconds > LONGEST_LISTEN_S) throw new UserError(`--seconds must be at most ${LONGEST_LISTEN_S}.`);
  if (bench !== undefined) {
    const sound = await (await import('../doctor')).examine({ ...options, bench });
    process.exitCode = sound ? 0 : 1;
  } else if (cable || probe || calibrating) {
    throw new UserError('Give --bench too. "mptc init" writes a profile.');
  } else {
    await (await import('../doctor/devices')).listSoundDevices();
    console.log('To check a bench, give --bench. "mptc init" writes a profile.');
  }
}
