import { Command, CommanderError } from 'commander';
import { messageOf, UserError } from '../errors';
import { VERSION } from '../package';
import { addDecode } from './commands/decode';
import { addDoctor } from './commands/doctor';
import { addGenerate } from './commands/generate';
import { addInit } from './commands/init';
import { addList } from './commands/list';
import { addReport } from './commands/report';
import { addRun } from './commands/run';
import { addSelfcheck } from './commands/selfcheck';
import { addVerify } from './commands/verify';
import { addServe } from './commands/serve';

const COULD_NOT_RUN = 2;

const COMMANDS: ((program: Command) => void)[] = [
  addRun,
  addDecode,
  addGenerate,
  addList,
  addSelfcheck,
  addReport,
  addVerify,
  addInit,
  addDoctor,
  addServe,
];

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : COULD_NOT_RUN;
    return;
  }
  process.exitCode = COULD_NOT_RUN;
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

const program = new Command('mptc')
  .description('Conformance tests for MPT 1347, MPT 1317, MPT 1316 and MPT 1381')
  .version(VERSION)
  .exitOverride();
for (const add of COMMANDS) add(program);
program.parseAsync().catch(fail);
