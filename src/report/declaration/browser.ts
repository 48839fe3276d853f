import { statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Browser } from 'playwright-core';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'microsoft-edge',
];

function usualPlaces(env: NodeJS.ProcessEnv): string[] {
  const windows = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].flatMap((root) =>
    root
      ? ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'].map((path) =>
          join(root, path),
        )
      : [],
  );
  const mac = ['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
    (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
  );
  return [...windows, ...mac, '/opt/google/chrome/chrome', '/snap/bin/chromium'];
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** MPTC_BROWSER if it is set, as a path or a name on PATH. Otherwise the first Chromium, Chrome or Edge to be found. */
function findBrowser(env: NodeJS.ProcessEnv): string {
  const onPath = (name: string): string[] =>
    (env.PATH ?? '')
      .split(delimiter)
      .filter(Boolean)
      .map((folder) => join(folder, name));
  const chosen = env.MPTC_BROWSER;
  const found = (chosen ? [chosen, ...onPath(chosen)] : [...NAMES.flatMap(onPath), ...usualPlaces(env)]).find(
    isFile,
  );
  if (found) return found;
  throw new Error(
    chosen ? `MPTC_BROWSER is ${chosen}, which is not a program` : 'no Chromium or Chrome was found',
  );
}

/** Starts a browser that can look up no host, or only `loopback`. Playwright turns off its background networking. */
export async function launchBrowser({ loopback = false } = {}): Promise<Browser> {
  const executablePath = findBrowser(process.env);
  const { chromium } = await import('playwright-core');
  return chromium.launch({
    executablePath,
    args: [
      `--host-resolver-rules=MAP * ~NOTFOUND${loopback ? ', EXCLUDE 127.0.0.1' : ''}`,
      '--no-proxy-server',
    ],
  });
}
