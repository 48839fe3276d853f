import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { launchBrowser } from '../../src/report/declaration/browser';
import { writeRecord } from '../../src/report/store';
import { mptc, scratch } from '../cli';
import { expectAllureToAgree, ONLY_NODE, readAllure } from '../src/report/allure-page';
import {
  APPLICANT,
  AWKWARD,
  passingAppendixC,
  record,
  run,
  signableBench,
  writeMixedRun,
} from '../src/report/fixture';

let browser;
beforeAll(async () => (browser = await launchBrowser()));
afterAll(() => browser?.close());

/** Opens a file, and notes every request for the network, script error and dialogue. */
async function open(dir, name, fragment = '') {
  const page = await browser.newPage({ viewport: { width: 1400, height: 1000 } });
  const trouble = [];
  page.on('request', (request) => /^(file|data|blob):/.test(request.url()) || trouble.push(request.url()));
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on('dialog', (dialog) => trouble.push(dialog.message()) && dialog.dismiss());
  await page.goto(pathToFileURL(join(dir, name)).href + fragment);
  return { page, trouble };
}

/** Opens an attachment, and returns the width of its picture, which is 0 unless the browser could draw it. */
async function pictureWidth(page, name) {
  await page.locator('.attachment-row', { hasText: name }).click();
  const picture = page.locator('img.attachment-preview__media').last();
  return picture.evaluate((image) => image.decode().then(() => image.naturalWidth));
}

const durationOf = (audio) =>
  audio.evaluate(
    (player) =>
      player.duration || new Promise((done) => (player.onloadedmetadata = () => done(player.duration))),
  );

function pdfPages(dir, name) {
  const text = execFileSync('pdftotext', ['-raw', join(dir, name), '-'], { encoding: 'utf8' });
  return text
    .split('\f')
    .slice(0, -1)
    .map((page) => page.replace(/\s+/g, ' '));
}

describe('the reports, made with no Java', () => {
  const env = { JAVA_HOME: ONLY_NODE.JAVA_HOME };
  const dir = scratch();
  let latest;
  beforeAll(async () => {
    for (const id of ['r1', 'r2']) {
      latest = writeMixedRun(dir, id);
      expect((await mptc(['report', dir], { env: { ...process.env, ...env } })).code).toBe(1);
    }
  });

  it('agree with the record, and keep history', () => {
    const allure = readAllure(dir);
    expectAllureToAgree(dir, latest);
    expect(allure.test('A calls B').extra.history.items).toHaveLength(1);
  });

  it('open in Allure on the findings, which lead to their scenarios', async () => {
    const { page, trouble } = await open(dir, 'allure/index.html');
    const findings = page.locator('#mptc-lead');
    expect(await findings.locator('h3').allInnerTexts()).toHaveLength(latest.findings.length);
    expect(await findings.locator('.chart svg').first().isVisible()).toBe(true);
    await findings.getByRole('link', { name: 'Its log and audio' }).last().click();
    expect(await pictureWidth(page, 'Message sequence chart')).toBeGreaterThan(0);
    expect([await findings.isVisible(), trouble]).toEqual([false, []]);
  });

  it('lead in Allure from a failed clause to its plot, chart and audio, with no network', async () => {
    const { page, trouble } = await open(dir, 'allure/index.html');
    await page.getByText(`${AWKWARD} (serial 7)`).last().waitFor();
    await page.getByRole('link', { name: 'Suites' }).first().click();
    await page.locator('.node__title', { hasText: 'MPT 1347' }).click();
    await page.getByText(/C1\.individual-calls.*\[FAIL\]/).click();
    await page.getByText('A calls B', { exact: true }).click();
    expect(await pictureWidth(page, 'Success against level')).toBeGreaterThan(0);
    expect(await pictureWidth(page, 'Message sequence chart')).toBeGreaterThan(0);
    expect(await durationOf(page.locator('.mptc audio'))).toBeCloseTo(1);
    await page.locator('.attachment-row', { hasText: 'Audio excerpt' }).click();
    expect(await durationOf(page.frameLocator('iframe').locator('audio'))).toBeCloseTo(1);
    expect(await page.locator('#content .mptc li').innerText()).toBe(AWKWARD);
    expect(await page.locator('#mptc-banner').innerText()).toContain('SIMULATED');
    expect(trouble).toEqual([]);
  });

  it('lead from a failed clause on the coverage page to its plot and chart, with no network', async () => {
    const { page, trouble } = await open(dir, 'coverage.html');
    const shown = () =>
      page.locator('tr[data-cover]:visible').evaluateAll((rows) => rows.map(({ id }) => id));
    expect(await page.locator('main').innerText()).toContain(AWKWARD);
    await page.getByLabel('verdict').selectOption('FAIL');
    expect(await shown()).toEqual(expect.arrayContaining(['MPT1347:C1.individual-calls', 'ACME:1.2']));
    expect(await shown()).not.toContain('MPT1347:C1.aloha');
    expect(await shown()).not.toContain('MPT1347:11.9.1.1.12');
    await page.getByLabel('verdict').selectOption('');
    await page.getByLabel('search').fill('any IDENT from 8100.');
    expect(await shown()).toEqual([expect.stringMatching(/^MPT1347:11\.4\/\d$/)]);
    await page.getByRole('link', { name: 'C1.individual-calls' }).click();
    await page.getByRole('link', { name: 'A calls B' }).click();
    expect(await pictureWidth(page, 'Success against level')).toBeGreaterThan(0);
    expect(await pictureWidth(page, 'Message sequence chart')).toBeGreaterThan(0);
    expect(trouble).toEqual([]);
  });

  it.each(['declaration.pdf', 'test-report.pdf'])(
    'mark each page of %s as SIMULATED, and print markup as text',
    (name) => {
      const pages = pdfPages(dir, name);
      expect(pages.length).toBeGreaterThan(1);
      for (const page of pages) expect(page).toContain('SIMULATED: not to be signed');
      expect(pages[0]).toContain(`<img src=x onerror="alert(1)"> & 'Ωмега'`);
      expect(pages[0]).toContain('A real device');
    },
  );
});

it.each([
  ['no page of a signable declaration', APPLICANT, false],
  ['every page of one with no approval number', {}, true],
])('DRAFT is on %s', async (_, declaration, marked) => {
  const dir = scratch();
  writeRecord(dir, record(passingAppendixC(), [run('r1', { benches: [signableBench({ declaration })] })]));
  expect((await mptc(['report', dir])).code).toBe(0);
  expect(new Set(pdfPages(dir, 'declaration.pdf').map((page) => page.includes('DRAFT')))).toEqual(
    new Set([marked]),
  );
});
