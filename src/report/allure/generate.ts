import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { messageOf, UserError } from '../../errors';
import { writeReport } from '../files';

/** Inside the working folder. */
export const RESULTS_FOLDER = 'results';
const OUTPUT_FOLDER = 'report';
const TIME_LIMIT_MS = 600_000;

interface Generator {
  program: string;
  args: string[];
  /** Where it looks for history, inside the results. */
  historyFolder: string;
}

function javaGenerator(name: string): Generator {
  const { JAVA_HOME } = process.env;
  const jars = join(dirname(require.resolve('allure-commandline')), 'dist', 'lib', '*');
  // Allure's own launcher needs a shell. The two tuning flags suit a program that runs for seconds.
  const java = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Dfile.encoding=UTF-8', '-cp', jars];
  const command = [
    'generate',
    RESULTS_FOLDER,
    '--single-file',
    '--clean',
    '--output',
    OUTPUT_FOLDER,
    '--name',
    name,
  ];
  return {
    program: JAVA_HOME ? join(JAVA_HOME, 'bin', 'java') : 'java',
    args: [...java, 'io.qameta.allure.CommandLine', ...command],
    historyFolder: 'history',
  };
}

/** Allure 3, with the plug-in that draws the same pages as Allure 2. */
function nodeGenerator(name: string, work: string): Generator {
  const plugins = { allure2: { options: { singleFile: true, reportName: name } } };
  writeReport(work, 'allurerc.json', JSON.stringify({ name, output: OUTPUT_FOLDER, plugins }));
  const cli = join(dirname(require.resolve('allure')), '..', 'cli.js');
  return { program: process.execPath, args: [cli, 'generate', RESULTS_FOLDER], historyFolder: '.' };
}

/** Makes the single-file report from the results in `work`, with Java if it works and otherwise with Node alone. */
export async function generate(
  work: string,
  name: string,
  offerHistory: (folder: string) => void,
): Promise<string> {
  const run = async ({ program, args, historyFolder }: Generator): Promise<string> => {
    offerHistory(join(work, RESULTS_FOLDER, historyFolder));
    const env = { ...process.env, ALLURE_NO_ANALYTICS: 'true' };
    await promisify(execFile)(program, args, { cwd: work, env, timeout: TIME_LIMIT_MS });
    return readFileSync(join(work, OUTPUT_FOLDER, 'index.html'), 'utf8');
  };
  try {
    return await run(javaGenerator(name)).catch(() => run(nodeGenerator(name, work)));
  } catch (error) {
    throw new UserError(`Allure could not make its report: ${messageOf(error)}`);
  }
}
