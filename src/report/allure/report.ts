import { REPORT_FILES, writeReport } from '../files';
import type { RunRecord } from '../record';
import { counted } from '../wording';
import { generate } from './generate';
import { historyData, readHistory, saveHistory } from './history';
import { finishPage } from './page';
import { allureResults, CATEGORIES, environmentOf } from './results';

/** Writes the Allure report. It returns the page's path, and the fragment that opens each scenario in it. */
export async function writeAllure(
  dir: string,
  record: RunRecord,
  warn: (message: string) => void,
): Promise<{ path: string; anchors: Map<string, string> }> {
  const unread: string[] = [];
  const { tests, attachments } = allureResults(dir, record, (cause) => unread.push(cause));
  if (unread.length > 0)
    warn(`Allure lacks ${counted(unread.length, 'evidence file')}. The first: ${unread[0]}`);
  const history = readHistory(dir, record, warn);
  const generated = await generate({
    name: record.simulated ? 'MPT conformance (SIMULATED)' : 'MPT conformance',
    tests,
    attachments,
    metadata: {
      allure2_categories: CATEGORIES,
      allure_environment: environmentOf(record),
      ...historyData(record, history),
    },
  });
  const anchors = new Map(tests.map(({ id, fullName = '' }) => [fullName, `#testresult/${id}`]));
  const path = writeReport(dir, REPORT_FILES.allure, finishPage(generated, dir, record, anchors));
  saveHistory(dir, record, tests, history);
  return { path, anchors };
}
