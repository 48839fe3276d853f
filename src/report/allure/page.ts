import { crashesOf } from '../digest';
import { findingsOf } from '../findings';
import { findingChart, findingHtml, MOST_CHARTS } from '../findings-html';
import { bullets, markup, type Markup } from '../markup';
import type { RunRecord, ScenarioRef } from '../record';
import { describeStale } from '../settings';
import { devicesOf, SIMULATED_NOTICE, totalsOf } from '../wording';

const STYLE = markup`<style>
  #content{position:fixed;inset:28px 0 0;height:auto!important;min-height:0;transform:translate(0)}
  #content .app{height:100%}
  #mptc-banner{position:fixed;inset:0 0 auto;height:28px;padding:0 12px;display:flex;gap:18px;align-items:center;
    background:#1c2530;color:#fff;font:13px sans-serif;white-space:nowrap}
  #mptc-banner.simulated{background:#ffd54a;color:#1c2530}
  #mptc-banner span{flex:1;overflow:hidden;text-overflow:ellipsis}
  #mptc-banner a{color:inherit;text-decoration:underline}
  #mptc-lead{display:none;position:fixed;inset:28px auto 0 0;width:48%;box-sizing:border-box;overflow:auto;padding:0 18px 18px;
    background:#fff;color:#1c2530;border-right:1px solid #8884;font:14px/1.35 sans-serif}
  .overview #mptc-lead{display:block}.overview #content{left:48%;width:auto!important;min-width:0!important}
  #mptc-lead h2{font-size:20px;font-weight:bold;margin:16px 0 0}#mptc-lead h3{font-size:15px;font-weight:bold;margin:18px 0 6px;color:#c62828}
  #mptc-lead th{width:6.5em;vertical-align:top;padding-top:3px;border-top:1px solid #8884}#mptc-lead a{color:#0b62a4}
  #mptc-lead figure{margin:6px 0}#mptc-lead svg{max-width:100%;height:auto}#mptc-lead summary{display:list-item;cursor:pointer;margin-top:6px}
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

/** Adds a banner over every page, and the findings. `anchors` has the fragment that opens each test, by its full name. */
export function finishPage(
  generated: string,
  dir: string,
  record: RunRecord,
  anchors: ReadonlyMap<string, string>,
): string {
  return generated.replace(
    '<body>',
    () => `<body>${STYLE.source}${banner(record)}${lead(dir, record, anchors)}`,
  );
}

function banner(record: RunRecord): string {
  return markup`<div id="mptc-banner" class="${record.simulated && 'simulated'}">
    ${record.simulated && markup`<b>${SIMULATED_NOTICE}</b>`}<span>${devicesOf(record).join('; ')}</span>
    ${totalsOf(record).slice(0, 2).join('. ')}<a href="#">Overview</a><a href="../coverage.html">Coverage</a></div>`
    .source;
}

/** The findings, and whatever else must not be missed, beside Allure's overview. */
function lead(dir: string, record: RunRecord, anchors: ReadonlyMap<string, string>): string {
  const links = (label: string, scenarios: readonly ScenarioRef[]): Markup | false =>
    scenarios.length > 0 &&
    markup`<details><summary>${label}</summary>${bullets(
      scenarios.map(
        ({ clause, name }) => markup`<a href="${anchors.get(`${clause} ${name}`)}">${clause} ${name}</a>`,
      ),
    )}</details>`;
  const findings = findingsOf(record).map((one, index) => [
    findingHtml(record, one, index),
    index < MOST_CHARTS && findingChart(dir, one),
    markup`<a href="${anchors.get(`${one.first.clause} ${one.first.name}`)}">Its log and audio</a>`,
    links('The scenarios that it failed', one.failed),
    links('The scenarios that it blocked', one.blocked),
  ]);
  const notices = [...crashesOf(record), ...describeStale(record)];
  if (findings.length + notices.length === 0) return '';
  return markup`<div id="mptc-lead" class="mptc">${findings.length > 0 && markup`<h2>Findings</h2>`}${findings}
    ${notices.length > 0 && markup`<h2>Take note</h2>${bullets(notices)}`}</div>
    <script>(onhashchange = () => document.body.classList.toggle('overview', location.hash.length < 3))()</script>`
    .source;
}
