import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileError } from '../errors';

/** Everything that is rendered from a record, relative to its folder. */
export const REPORT_FILES = {
  allure: 'allure/index.html',
  coverage: 'coverage.html',
  junit: 'junit.xml',
  summary: 'summary.md',
  declarationPdf: 'declaration.pdf',
  declarationHtml: 'declaration.html',
  testReportPdf: 'test-report.pdf',
  testReportHtml: 'test-report.html',
} as const;

/** Deletes the rendered files, so that none outlives the record that it came from. Allure's history stays. */
export function removeReports(dir: string): void {
  for (const name of Object.values(REPORT_FILES)) {
    try {
      rmSync(join(dir, name), { force: true });
    } catch (error) {
      throw fileError('write', join(dir, name), error);
    }
  }
}

/** Returns the path written. */
export function writeReport(dir: string, name: string, content: string | Uint8Array): string {
  const path = join(dir, name);
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  } catch (error) {
    throw fileError('write', path, error);
  }
  return path;
}
