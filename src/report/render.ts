import { writeAllure } from './allure/report';
import type { Comparison } from './baseline';
import { coverageHtml } from './coverage/page';
import type { KnownScenario } from './coverage/known';
import { writeDocuments } from './declaration/write';
import { removeReports, REPORT_FILES, writeReport } from './files';
import { junitXml } from './junit';
import type { RunRecord } from './record';
import { summaryMarkdown } from './summary';

interface RenderOptions {
  /** With a baseline. */
  comparison?: Comparison;
  /** The built-in scenarios for the declared profile, so that the reports can tell which were not run. */
  known?: readonly KnownScenario[];
  warn: (message: string) => void;
}

/** Renders every report from the record and the evidence in `dir`. Returns the paths written, Allure's first. */
export async function renderReports(
  dir: string,
  record: RunRecord,
  { comparison, known = [], warn }: RenderOptions,
): Promise<string[]> {
  removeReports(dir);
  const forCi = [
    writeReport(dir, REPORT_FILES.junit, junitXml(record)),
    writeReport(dir, REPORT_FILES.summary, summaryMarkdown(record, comparison)),
  ];
  // Allure and the browser are other processes, and work side by side. If one fails, the rest is still written.
  const [allure, documents] = await Promise.allSettled([
    writeAllure(dir, record, warn),
    writeDocuments(dir, record, known, warn),
  ]);
  const anchors = allure.status === 'fulfilled' ? allure.value.anchors : new Map<string, string>();
  const coverage = writeReport(dir, REPORT_FILES.coverage, coverageHtml(record, known, anchors));
  if (allure.status === 'rejected') throw allure.reason;
  if (documents.status === 'rejected') throw documents.reason;
  return [allure.value.path, coverage, ...documents.value, ...forCi];
}
