import { writeAllure } from './allure/report';
import { removeReports, REPORT_FILES, writeReport } from './files';
import { junitXml } from './junit';
import type { RunRecord } from './record';
import { summaryMarkdown } from './summary';

export interface RenderOptions {
  /** An earlier record to compare with. */
  baseline?: RunRecord;
  warn: (message: string) => void;
}

/** Renders every report from the record and the evidence in `dir`. Returns the paths written, Allure's first. */
export async function renderReports(
  dir: string,
  record: RunRecord,
  { baseline, warn }: RenderOptions,
): Promise<string[]> {
  removeReports(dir);
  const forCi = [
    writeReport(dir, REPORT_FILES.junit, junitXml(record)),
    writeReport(dir, REPORT_FILES.summary, summaryMarkdown(record, baseline)),
  ];
  const allure = await writeAllure(dir, record, warn);
  return [allure.path, ...forCi];
}
