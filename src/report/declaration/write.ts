import { messageOf } from '../../errors';
import { REPORT_FILES, writeReport } from '../files';
import type { RunRecord, ScenarioRef } from '../record';
import { launchBrowser } from './browser';
import { documentHtml } from './document';
import { dossiersOf } from './dossier';

/** A report of many pages on a busy machine can outlast Playwright's own 30 s. */
const LAYOUT_LIMIT_MS = 300_000;

const FILES = {
  declaration: { html: REPORT_FILES.declarationHtml, pdf: REPORT_FILES.declarationPdf },
  'test report': { html: REPORT_FILES.testReportHtml, pdf: REPORT_FILES.testReportPdf },
};

/** Writes the declaration and the test report that the record calls for. Returns their PDFs, or else their HTML. */
export async function writeDocuments(
  dir: string,
  record: RunRecord,
  builtIn: readonly ScenarioRef[],
  warn: (message: string) => void,
): Promise<string[]> {
  const documents = dossiersOf(dir, record, builtIn).map((dossier) => ({
    ...FILES[dossier.kind],
    page: documentHtml(dossier),
  }));
  const pages = documents.map(({ html, page }) => writeReport(dir, html, page));
  if (pages.length === 0) return [];
  let printed: Buffer[];
  try {
    printed = await print(documents.map(({ page }) => page));
  } catch (error) {
    warn(
      `No PDF was printed: ${messageOf(error).split('\n')[0]}. Install Chromium or Chrome, or set MPTC_BROWSER to its ` +
        `path, and run "mptc report ${dir}". Or print ${pages.join(' and ')} from a browser.`,
    );
    return pages;
  }
  return documents.map(({ pdf }, index) => writeReport(dir, pdf, printed[index]));
}

async function print(pages: readonly string[]): Promise<Buffer[]> {
  const browser = await launchBrowser();
  try {
    const tab = await browser.newPage({ offline: true, javaScriptEnabled: false });
    const printed = [];
    for (const page of pages) {
      await tab.setContent(page, { timeout: LAYOUT_LIMIT_MS });
      printed.push(await tab.pdf({ preferCSSPageSize: true, printBackground: true }));
    }
    return printed;
  } finally {
    await browser.close();
  }
}
