import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { describeVerdicts } from '../../../src/cli/verdicts';
import { junitXml } from '../../../src/report/junit';
import { renderReports } from '../../../src/report/render';
import { findClause } from '../../../src/spec/clauses';
import { scratch } from '../../cli';
import { expectAllureToAgree, ONLY_NODE, readAllure } from './allure-page';
import { AWKWARD, clause, record as recordOf, scenario, writeMixedRun } from './fixture';

const ESCAPED =
  '&lt;img src=x onerror=&quot;alert(1)&quot;&gt; &amp; &#39;Ωмега&#39; 無線 | *$&amp;* &lt;/script&gt;]]&gt;';

const dir = scratch();
const read = (name) => readFileSync(join(dir, name), 'utf8');
const words = (verdict) => verdict.replaceAll('_', ' ');
const known = [{ clause: 'MPT1381:5.3', name: 'A scenario that was not run', catches: ['dcs-fast'] }];
const warnings = [];
let record, written;

beforeAll(async () => {
  for (const [name, value] of Object.entries(ONLY_NODE)) vi.stubEnv(name, value);
  await renderReports(dir, writeMixedRun(dir, 'r1'), { warn() {} });
  record = writeMixedRun(dir, 'r2');
  await renderReports(dir, record, { warn() {} });
  written = await renderReports(dir, record, { known, warn: (message) => warnings.push(message) });
});

describe('on a run that holds every kind of verdict', () => {
  it('the record has all six', () => {
    expect(new Set(record.clauses.map(({ verdict }) => verdict)).size).toBe(6);
  });

  it('Allure agrees, and lists the scenario that never ran', () => {
    expect(written[0]).toBe(join(dir, 'allure', 'index.html'));
    expectAllureToAgree(dir, record);
    expect(readAllure(dir).test('From the called').status).toBe('broken');
  });

  it('JUnit agrees', () => {
    const options = { ignoreAttributes: false, attributeNamePrefix: '', htmlEntities: true };
    const isArray = (name) => ['testsuite', 'testcase'].includes(name);
    const { testsuites } = new XMLParser({ ...options, isArray }).parse(read('junit.xml'));
    expect(testsuites).toMatchObject({ tests: '14', failures: '3', errors: '2', skipped: '4' });
    const element = {
      FAIL: 'failure',
      INCONCLUSIVE: 'error',
      NOT_TESTED: 'skipped',
      OPTION_NOT_FITTED: 'skipped',
    };
    for (const { id, verdict, scenarios } of record.clauses) {
      const suite = testsuites.testsuite.find(({ name }) => name === id);
      expect(suite.properties.property).toContainEqual({ name: 'verdict', value: verdict });
      expect(suite.properties.property).toContainEqual({ name: 'device', value: `${AWKWARD} (serial 7)` });
      const clean = suite.testcase.every((one) => !one.failure && !one.error && !one.skipped);
      expect(clean, id).toBe(verdict === 'PASS');
      for (const one of scenarios) {
        const shown = suite.testcase.find(({ name }) => name === one.name);
        expect(['failure', 'error', 'skipped'].find((name) => shown[name])).toBe(element[one.verdict]);
      }
    }
  });

  it('the totals agree', () => {
    const totals = '14 tests: 3 FAIL, 2 INCONCLUSIVE, 3 NOT TESTED, 1 OPTION NOT FITTED, 5 PASS';
    for (const text of [describeVerdicts(record), read('summary.md')]) expect(text).toContain(totals);
    const { statistic } = readAllure(dir).json('widgets/summary.json');
    expect(statistic).toMatchObject({ total: 14, failed: 3, broken: 2, skipped: 4, passed: 5 });
  });

  it('the coverage page and the summary agree', () => {
    for (const { id, title, verdict } of record.clauses) {
      expect(read('coverage.html')).toMatch(new RegExp(`<tr id="${id}"[^>]* data-verdict="${verdict}"`));
      expect(read('summary.md').replaceAll('**', '')).toContain(`| ${id} | ${title} | ${words(verdict)} |`);
    }
  });

  it('the declaration and the test report agree', () => {
    for (const { id, title, verdict } of record.clauses) {
      const page = read(id.startsWith('MPT1347') ? 'declaration.html' : 'test-report.html');
      const row = `<td>${findClause(id)?.title ?? title}</td><td>[^<]*</td><td><b[^>]*>${words(verdict)}</b>`;
      expect(page).toMatch(new RegExp(row));
    }
  });
});

describe('every report', () => {
  const pages = ['allure/index.html', 'coverage.html', 'declaration.html', 'test-report.html'];

  it.each([...pages, 'junit.xml', 'summary.md'])('%s says SIMULATED, and keeps markup as text', (name) => {
    expect(read(name)).toContain('SIMULATED: these results come from a simulated device');
    expect(read(name)).not.toContain('<img');
    expect(read(name)).toContain(
      name.endsWith('.md') ? `'Ωмега' 無線 \\| \\*\\$&amp;\\* &lt;/script&gt;\\]\\]` : ESCAPED,
    );
  });

  it.each(pages)('%s loads nothing from elsewhere', (name) => {
    expect(read(name)).not.toMatch(/(src|href)=["']?(https?:)?\/\//);
  });

  it.each(['junit.xml', 'summary.md', 'declaration.html'])('%s keeps a retested failure in sight', (name) => {
    expect(read(name)).toMatch(/It failed on Monday|Failed earlier, and retested \(1\)/);
  });
});

describe("a scenario's page in Allure", () => {
  it('has its steps, measurement, plot, chart, log and audio', () => {
    const allure = readAllure(dir);
    const { testStage, descriptionHtml } = allure.test('A calls B');
    expect(descriptionHtml).toMatch(
      /1200\.2000 ± 0\.0060 bit\/s.*1199\.88 to 1200\.12.*<svg.*-0\.08 bit\/s/s,
    );
    expect(descriptionHtml).toContain(ESCAPED);
    expect(descriptionHtml).toContain(
      '<audio controls preload="metadata" src="../evidence/r2/air%20%231.wav">',
    );
    expect(testStage.steps.slice(0, 2).map(({ status }) => status)).toEqual(['passed', 'failed']);
    const attachments = [testStage, ...testStage.steps].flatMap((stage) => stage.attachments);
    const shown = Object.fromEntries(
      attachments.map(({ name, source }) => [name, allure.text(`data/attachments/${source}`)]),
    );
    expect(shown).toEqual({
      'Success against level': expect.stringContaining('Level (dBµV emf)'),
      'Message sequence chart': expect.stringContaining('AHY POINT 0'),
      'Decoded log': expect.stringContaining('8000000000000001'),
      'Audio excerpt': expect.stringContaining('src="data:audio/wav;base64,UklGR'),
    });
  });

  it('has the earlier run in its history once, however often the report is rendered', () => {
    const allure = readAllure(dir);
    expect(allure.test('A calls B').extra.history.items.map(({ status }) => status)).toEqual(['failed']);
    expect(allure.json('widgets/history-trend.json')).toHaveLength(2);
  });
});

it('the coverage page lists a scenario that was not run, and links one that was into Allure', () => {
  expect(read('coverage.html')).toMatch(
    /not run<\/i> A scenario that was not run\s*<small>Proved to catch: dcs-fast/,
  );
  expect(read('coverage.html')).toContain(
    `allure/index.html#testresult/${readAllure(dir).test('A calls B').uid}">A calls B`,
  );
});

it('with no browser, the HTML is written, and a warning says how to get the PDF', () => {
  expect(written).toContain(join(dir, 'declaration.html'));
  expect(existsSync(join(dir, 'declaration.pdf'))).toBe(false);
  expect(warnings).toEqual([expect.stringMatching(/No PDF was printed.*MPTC_BROWSER.*mptc report/)]);
});

it('JUnit stays valid XML when a reason holds control characters', () => {
  const xml = junitXml(recordOf([clause('ACME:1', [scenario('bell\u0007 \ud800 \u001b[31m', 'FAIL')])]));
  expect(XMLValidator.validate(xml)).toBe(true);
  expect(xml).toContain('bell\uFFFD \uFFFD \uFFFD[31m');
});
