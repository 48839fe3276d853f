import type { AttachmentLink, TestResult } from '@allurereport/core-api';
import Allure2Plugin from '@allurereport/plugin-allure2';
import type { AllureStore, PluginContext, ResultFile } from '@allurereport/plugin-api';

/** All that Allure is to show. */
export interface AllureData {
  name: string;
  tests: TestResult[];
  attachments: Map<AttachmentLink, Buffer>;
  /** Categories, history and the like, under the keys by which the plug-in asks for them. */
  metadata: Record<string, unknown>;
}

const ALLURE_VERSION = '3.18.0';

/**
 * Makes the single-file report with the plug-in of Allure 3 that draws Allure 2's pages. It reads from a store in
 * memory, so neither Java nor Allure's command line is needed. The store has only what that plug-in asks for, which
 * is why its version is pinned.
 */
export async function generate({ name, tests, attachments, metadata }: AllureData): Promise<string> {
  const contents = new Map([...attachments].map(([{ id }, content]) => [id, content]));
  const none = (): Promise<never[]> => Promise.resolve([]);
  const store: Partial<AllureStore> = {
    allTestResults: () => Promise.resolve(tests),
    allAttachments: () => Promise.resolve([...attachments.keys()]),
    attachmentContentById: (id) =>
      Promise.resolve({ asBuffer: () => Promise.resolve(contents.get(id)) } as ResultFile),
    metadataByKey: <T>(key: string) => Promise.resolve(metadata[key] as T),
    relatedByTestResultIds: () =>
      Promise.resolve({
        attachmentsByTrId: new Map(),
        fixturesByTrId: new Map(),
        retriesByTrId: new Map(),
        historyByTrId: new Map(),
      }),
    allGlobalErrors: none,
    allGlobalAttachments: none,
    allHistoryDataPoints: none,
  };
  let page = '';
  const addFile = (path: string, content: Buffer): Promise<string> => {
    page = content.toString();
    return Promise.resolve(path);
  };
  const context: Partial<PluginContext> = {
    allureVersion: ALLURE_VERSION,
    reportUuid: 'mptc',
    reportFiles: { addFile },
  };
  // Without this, the page would load a tracking script.
  process.env.ALLURE_NO_ANALYTICS = 'true';
  await new Allure2Plugin({ singleFile: true, reportName: name }).done(
    context as PluginContext,
    store as AllureStore,
  );
  return page;
}
