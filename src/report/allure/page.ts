import { markup } from '../markup';
import type { RunRecord } from '../record';
import { devicesOf, fullName, SIMULATED_NOTICE, tally } from '../wording';
import { describeScenario } from './description';
import { environmentOf } from './results';

/** How a single-file report holds each of its data files: `d('name','base64')`. */
const EMBEDDED =
  /\bd\((['"])(data\/test-cases\/[\w-]+\.json|widgets\/environment\.json)\1,\s*['"]([^'"]*)['"]\)/g;

const STYLE = markup`<style>
  #content{position:fixed;inset:28px 0 0;height:auto!important;min-height:0;transform:translate(0)}
  #content .app{height:100%}
  #mptc-banner{position:fixed;inset:0 0 auto;height:28px;padding:0 12px;display:flex;gap:18px;align-items:center;
    background:#1c2530;color:#fff;font:13px sans-serif;white-space:nowrap}
  #mptc-banner.simulated{background:#ffd54a;color:#1c2530}
  #mptc-banner span{flex:1;overflow:hidden;text-overflow:ellipsis}
  #mptc-banner a{color:inherit;text-decoration:underline}
  .step-stats__time{display:none!important}
  .attachment-preview__text{white-space:pre!important;overflow-x:auto;font-size:12px!important}
  .mptc{line-height:1.35}.mptc b{font-weight:bold}
  .mptc h4{margin:14px 0 4px;font-weight:bold}
  .mptc small{display:block;opacity:.7}
  .mptc table{border-collapse:collapse;width:100%}
  .mptc th{text-align:left;font-weight:normal;opacity:.7}
  .mptc td{border-top:1px solid #8884;padding:3px 8px 3px 0;vertical-align:middle}
  .mptc audio{height:32px;width:100%;max-width:480px}
  .mptc a{margin-right:8px}
</style>`;

interface AllurePage {
  html: string;
  /** The fragment that opens each scenario, by its full name. */
  anchors: Map<string, string>;
}

/**
 * Adds what the generators cannot be given alike: a banner over every page, the overview's facts, and descriptions
 * with gauges and audio players, which Allure 2 would strip.
 */
export function finishPage(generated: string, record: RunRecord): AllurePage {
  const descriptions = new Map(
    record.clauses.flatMap((clause) =>
      clause.scenarios.map((scenario) => [fullName(clause, scenario), describeScenario(clause, scenario)]),
    ),
  );
  const anchors = new Map<string, string>();
  const describe = (base64: string): object => {
    const test = JSON.parse(Buffer.from(base64, 'base64').toString()) as { uid: string; fullName: string };
    anchors.set(test.fullName, `#testresult/${test.uid}`);
    return { ...test, descriptionHtml: descriptions.get(test.fullName) };
  };
  const html = generated
    .replace(EMBEDDED, (_, quote: string, name: string, base64: string) => {
      const data = name.startsWith('widgets') ? environmentOf(record) : describe(base64);
      return `d(${[name, Buffer.from(JSON.stringify(data)).toString('base64')].map((text) => quote + text + quote).join()})`;
    })
    .replace('<body>', () => `<body>${STYLE.source}${banner(record)}`);
  if (anchors.size !== descriptions.size) {
    throw new Error(`Allure shows ${anchors.size} of the record's ${descriptions.size} results`);
  }
  return { html, anchors };
}

function banner(record: RunRecord): string {
  return markup`<div id="mptc-banner" class="${record.simulated && 'simulated'}">
    ${record.simulated && markup`<b>${SIMULATED_NOTICE}</b>`}<span>${devicesOf(record).join('; ')}</span>
    Clauses: ${tally(record.clauses)}<a href="../coverage.html">Coverage</a></div>`.source;
}
