import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileError } from '../../errors';
import { REPORT_FILES, writeReport } from '../files';
import type { RunRecord } from '../record';
import { counted } from '../wording';
import { generate, RESULTS_FOLDER } from './generate';
import { offerHistory, readHistory, saveHistory } from './history';
import { finishPage } from './page';
import { writeResults } from './results';

/** Writes the Allure report. It returns the page's path, and the fragment that opens each scenario in it. */
export async function writeAllure(
  dir: string,
  record: RunRecord,
  warn: (message: string) => void,
): Promise<{ path: string; anchors: Map<string, string> }> {
  const work = workingFolder();
  try {
    const unread: string[] = [];
    const results = writeResults(dir, record, join(work, RESULTS_FOLDER), (cause) => unread.push(cause));
    if (unread.length > 0)
      warn(`Allure lacks ${counted(unread.length, 'evidence file')}. The first: ${unread[0]}`);
    const history = readHistory(dir, record, warn);
    const name = record.simulated ? 'MPT conformance (SIMULATED)' : 'MPT conformance';
    const generated = await generate(work, name, (folder) => offerHistory(folder, record, history));
    const { html, anchors } = finishPage(generated, record);
    const path = writeReport(dir, REPORT_FILES.allure, html);
    saveHistory(dir, record, results, history);
    return { path, anchors };
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

function workingFolder(): string {
  try {
    return mkdtempSync(join(tmpdir(), 'mptc-allure-'));
  } catch (error) {
    throw fileError('write', tmpdir(), error);
  }
}
