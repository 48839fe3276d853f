import type { Command } from 'commander';
import type { RecordingHints } from '../bench/trial';
import { looksLikeDcsCode, parseDcsCode } from '../codec/dcs';
import { parseSelcallCode, parseSelcallSystem } from '../codec/selcall';
import { UserError } from '../errors';
import type { Setup } from '../run/setup';
import { addIqOptions } from './iq-options';
import { amount } from './options';
import { addRawOptions } from './raw-options';

const GROUP = 'Recordings:';

type Given = Partial<RecordingHints> & Setup['calibration'] & { recording?: string };

/** Adds `--recording` and all that describes one. */
export function addRecordingOptions(command: Command): Command {
  command
    .optionsGroup(GROUP)
    .option('--recording <file>', 'judge a recording')
    .option('--layout <tracks>', 'what each track holds, such as forward,return')
    .option('--clock-ppm <u>', "the uncertainty of the recorder's clock", amount('ppm', 0))
    .option('--full-scale-hz <hz>', 'the deviation that full scale stands for', amount('Hz', 1))
    .option('--system <name>', 'the selective calling system: ccir, eea, zvei or dzvei', parseSelcallSystem)
    .option('--code <code>', 'the selcall or DCS code that the recording should hold', checkedCode);
  return addIqOptions(addRawOptions(command));
}

function checkedCode(source: string): string {
  (looksLikeDcsCode(source) ? parseDcsCode : parseSelcallCode)(source);
  return source;
}

export function recordingOf(command: Command): Pick<Setup, 'recording' | 'calibration'> {
  const given = command.options.filter(
    (option) =>
      option.helpGroupHeading === GROUP && command.getOptionValue(option.attributeName()) !== undefined,
  );
  if (given.length === 0) return {};
  const values = given.map((option) => [
    option.attributeName(),
    command.getOptionValue(option.attributeName()) as unknown,
  ]);
  const { recording: path, clockPpm, fullScaleHz, ...hints } = Object.fromEntries(values) as Given;
  if (path === undefined) {
    throw new UserError(
      `${given[0].long} describes a recording. Give --recording too, or set it in the profile.`,
    );
  }
  const calibration = {
    ...(clockPpm !== undefined && { clockPpm }),
    ...(fullScaleHz !== undefined && { fullScaleHz }),
  };
  return { recording: { ...hints, path }, calibration };
}
