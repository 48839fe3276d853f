import type { RunRecord } from '../report/record';
import { readRecord } from '../report/store';
import { runCampaign, type CampaignOptions } from '../run/campaign';
import { conclude } from './conclude';
import { Progress } from './progress';

export interface TestOptions extends CampaignOptions {
  baseline?: string;
  report: boolean;
  strict?: boolean;
  verbose?: boolean;
}

/** Runs a campaign with its progress shown, then prints the verdicts, sets the exit code and writes the reports. */
export async function testAndConclude(options: TestOptions): Promise<RunRecord> {
  // Read first, as it may be the very record that this run replaces.
  const baseline = options.baseline === undefined ? undefined : readRecord(options.baseline);
  const record = await test(options);
  await conclude(options.out, record, { ...options, baseline });
  return record;
}

async function test(options: CampaignOptions): Promise<RunRecord> {
  let progress: Progress | undefined;
  const warn = (message: string): void => console.error(message);
  try {
    return await runCampaign(options, {
      warn,
      starting: (count) => (progress = new Progress(count, 'scenarios', options.bench !== undefined)),
      finished({ planned, result }, again) {
        if (again) warn(`${planned.clause} "${planned.name}" will be tried again. ${result.reason}`);
        else progress?.advance(planned.clause);
      },
    });
  } finally {
    progress?.stop();
  }
}
