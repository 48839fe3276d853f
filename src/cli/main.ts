import { Command, CommanderError } from 'commander';
import { messageOf, UserError } from '../errors';
import { VERSION } from '../package';

const COULD_NOT_RUN = 2;

/** Loaded on demand, so that a short command does not wait for the others. */
const COMMANDS: Record<string, () => Promise<(program: Command) => void>> = {
  run: async () => (await import('./commands/run')).addRun,
  explore: async () => (await import('./commands/explore')).addExplore,
  plan: async () => (await import('./commands/plan')).addPlan,
  decode: async () => (await import('./commands/decode')).addDecode,
  generate: async () => (await import('./commands/generate')).addGenerate,
  list: async () => (await import('./commands/list')).addList,
  selfcheck: async () => (await import('./commands/selfcheck')).addSelfcheck,
  report: async () => (await import('./commands/report')).addReport,
  verify: async () => (await import('./commands/verify')).addVerify,
  prune: async () => (await import('./commands/prune')).addPrune,
  init: async () => (await import('./commands/init')).addInit,
  doctor: async () => (await import('./commands/doctor')).addDoctor,
  serve: async () => (await import('./commands/serve')).addServe,
};

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : COULD_NOT_RUN;
    return;
  }
  process.exitCode = error instanceof UserError ? error.exitCode : COULD_NOT_RUN;
  if (error instanceof UserError) console.error(error.message);
  else if (process.env.MPTC_DEBUG) console.error(error);
  else
    console.error(`mptc stopped on an unexpected error: ${messageOf(error)}\nSet MPTC_DEBUG=1 to see where.`);
}

// A reader that has seen enough, such as head, is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') fail(new UserError(`Cannot write to standard output: ${error.message}`));
  process.exit();
});
process.on('uncaughtException', (error) => {
  fail(error);
  process.exit();
});

/** A shell variable that was never set must not turn `--bench "$BENCH"` into a run of the simulated devices. */
function refuseEmptyValues(command: Command): void {
  const empty = command.options.find(
    (option) =>
      /<(file|dir|id|name)>/.test(option.flags) &&
      [command.getOptionValue(option.attributeName())].flat().includes(''),
  );
  if (empty) throw new UserError(`${empty.long} was given an empty value.`);
}

async function main(): Promise<void> {
  const program = new Command('mptc')
    .description('Conformance tests for MPT 1347, MPT 1317, MPT 1316 and MPT 1381')
    .version(VERSION)
    .hook('preAction', (_, command) => refuseEmptyValues(command))
    .exitOverride();
  const [, , name = ''] = process.argv;
  for (const load of Object.hasOwn(COMMANDS, name) ? [COMMANDS[name]] : Object.values(COMMANDS))
    (await load())(program);
  await program.parseAsync();
}

main().catch(fail);
