import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { launchBrowser } from '../../../src/report/declaration/browser';
import { mptc, readResults, ROOT, scratch } from '../../cli';
import { addressOf, dcsFeature, LOGGED, PATIENCE, startRun } from './run';

let browser;
beforeAll(async () => void (browser = await launchBrowser({ loopback: true })));
afterAll(() => browser?.close());

async function open(address) {
  const page = await browser.newPage({ viewport: { width: 1360, height: 820 } });
  page.setDefaultTimeout(PATIENCE.timeout);
  const strays = [];
  page.on('request', (request) => request.url().startsWith(address) || strays.push(request.url()));
  page.on('pageerror', (error) => strays.push(error.message));
  onTestFinished(async () => {
    await page.close();
    expect(strays).toEqual([]);
  });
  await page.goto(address);
  return {
    page,
    press: (name) => page.getByRole('button', { name, exact: true }).click(),
    /** Set MPTC_SCREENSHOTS to a folder, to look at each state. */
    async shows(id, text, picture) {
      await page.locator(`#${id}:visible`).filter({ hasText: text }).waitFor();
      const folder = process.env.MPTC_SCREENSHOTS;
      if (folder && picture) await page.screenshot({ path: `${folder}/${picture}.png` });
    },
  };
}

const scenariosIn = (folder) =>
  readResults(folder).clauses.flatMap(({ scenarios }) => scenarios.filter(({ kind }) => kind === 'scenario'));

it('takes answers, asks again after a slip, survives a reload, pauses and skips', async () => {
  const run = startRun(
    { adapter: { type: 'simulated' }, controls: { 'set-conditions': 'operator' } },
    { feature: dcsFeature('cold-low', 'cold-high'), args: ['--station', '--fault', 'dcs-modulation-high'] },
  );
  const { page, press, shows } = await open(await addressOf(run.ended.child));
  const answer = page.getByRole('textbox');
  await shows('question', '-10 °C', 'prompt');
  await shows('name', '<img src=x');
  await answer.fill('-10');
  await answer.press('Enter');
  await shows('problem', 'one temperature and one voltage', 'slip');

  await answer.fill('14 °F 10800');
  await press('Pause after this scenario');
  await page.reload();
  await shows('notice', 'will pause');
  await shows('question', '-10 °C');
  await answer.press('End');
  await answer.pressSequentially(' mV');
  await answer.press('Enter');
  await page.keyboard.press('Enter');

  await shows('notice', 'Paused.');
  await page.reload();
  await shows('findings', 'DCS deviation');
  await shows('count', '1 of 2 scenarios', 'paused');
  await press('Resume');
  await shows('question', '15.6 V');
  await press('Skip');
  await shows('question', 'room temperature');
  await press('Done');
  await shows('tally', '1 FAIL1 NOT_TESTED');
  await shows('notice', 'ended', 'ended');

  expect((await run.ended).code).toBe(1);
  expect(scenariosIn(run.out)).toMatchObject([
    { verdict: 'FAIL', conditions: 'cold-low, -10 °C, 10.8 V' },
    { verdict: 'NOT_TESTED' },
  ]);
  expect(await page.locator('img').count()).toBe(0);
});

it('shows that a transmitter is keyed, and Stop unkeys it and judges nothing', async () => {
  const run = startRun(
    { controls: { transmit: LOGGED, 'stop-transmitting': LOGGED } },
    { args: ['--station'] },
  );
  const { page, press, shows } = await open(await addressOf(run.ended.child));
  await shows('sign', 'TRANSMITTER KEYED');
  await page.reload();
  await shows('sign', 'TRANSMITTER KEYED', 'keyed');
  await press('Stop and unkey');
  await shows('notice', 'stopped');
  await shows('sign', 'not transmitting', 'stopped');
  expect((await run.ended).code).not.toBe(0);
  expect(run.log()).toEqual(['transmit', 'stop-transmitting']);
  expect(scenariosIn(run.out).filter(({ finished }) => finished)).toEqual([]);
});

it('warns if Stop cannot unkey', async () => {
  const stuck = { command: 'echo "<b>relay</b> stuck" >&2; exit 1' };
  const run = startRun(
    { controls: { transmit: LOGGED, 'stop-transmitting': stuck } },
    { args: ['--station'] },
  );
  const { press, shows } = await open(await addressOf(run.ended.child));
  await shows('sign', 'TRANSMITTER KEYED');
  await press('Stop and unkey');
  await shows('warnings', /MAY STILL BE KEYED.*<b>relay<\/b> stuck/);
  await shows('sign', 'MAY BE KEYED', 'stuck');
  expect((await run.ended).code).toBe(2);
});

async function openOn(args) {
  const ended = mptc([...args, '--station', '--no-report', '--out', scratch()]);
  onTestFinished(async () => void (ended.child.kill('SIGKILL'), await ended));
  return { ended, ...(await open(await addressOf(ended.child))) };
}

it("charts a TSC's messages and lanes as they come, and says when the harness has gone", async () => {
  const profile = readFileSync(join(ROOT, 'devices/simulated/tsc.yaml'), 'utf8');
  const folder = scratch({ 'bench.yaml': `${profile}\ncontrols: { listen-to-line: operator }` });
  const selection = ['--bench', join(folder, 'bench.yaml'), '--clause', 'MPT1347:C2.line-unit-calls'];
  const { ended, shows } = await openOn(['run', ...selection, '--clause', 'MPT1347:C1.call-cancellation']);
  await shows('choices', 'yesno');
  await shows('count', /about \d+ \w+ left/);
  await shows('lanes', /dBFS.*kHz/);
  await shows('chart', /TSC.*RQS.*GTC/, 'trunking');
  ended.child.kill('SIGKILL');
  await shows('sign', 'No answer from mptc', 'lost');
});

it('follows an exploration, and stops it', async () => {
  const { ended, press, shows } = await openOn(['explore', '--for', '3600']);
  await shows('chart', /TSC.*GTC/, 'explore');
  await press('Stop and unkey');
  await shows('notice', 'The operator stopped the run.');
  expect((await ended).code).not.toBe(0);
});
