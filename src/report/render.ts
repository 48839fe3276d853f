import { writeAllure } from './allure/report';
import { coverageHtml } from './coverage/page';
import type { KnownScenario } from './coverage/rows';
import { writeDocuments } from './declaration/write';
import { removeReports, REPORT_FILES, writeReport } from './files';
import { junitXml } from './junit';
import type { RunRecord } from './record';
import { summaryMarkdown } from './summary';

interface RenderOptions {
  /** An earlier record to compare with. */
  baseline?: RunRecord;
  /** The built-in scenarios, so that the coverage page can list those that were not run. */
  known?: readonly KnownScenario[];
  warn: (message: string) => void;
}

/** Renders every report from the record and the evidence in `dir`. Returns the paths written, Allure's first. */
export async function renderReports(
  dir: string,
  record: RunRecord,
  { baseline, known = [], warn }: RenderOptions,
): Promise<string[]> {
  removeReports(dir);
  const forCi = [
    writeReport(dir, REPORT_FILES.junit, junitXml(record)),
    writeReport(dir, REPORT_FILES.summary, summaryMarkdown(record, baseline)),
  ];
  // Allure and the browser are other processes, and work side by side. If one fails, the rest is still written.
  const [allure, documents] = await Promise.allSettled([
    writeAllure(dir, record, warn),
    writeDocuments(dir, record, warn),
  ]);
  const anchors = allure.status === 'fulfilled' ? allure.value.anchors : new Map<string, string>();
  const coverage = writeReport(dir, REPORT_FILES.coverage, coverageHtml(record, known, anchors));
  if (allure.status === 'rejected') throw allure.reason;
  if (documents.status === 'rejected') throw documents.reason;
  return [allure.value.path, coverage, ...documents.value, ...forCi];
}
