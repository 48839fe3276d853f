import { findingsOf } from '../findings';
import { findingChart, findingHtml, MOST_CHARTS } from '../findings-html';
import { bullets, htmlPage, markup } from '../markup';
import { SIMULATED_NOTICE, totalsOf } from '../wording';
import type { Dossier } from './dossier';
import { formOf } from './forms';
import { looserLimits } from './limits';
import { resultSections } from './results';
import { standingOf, type Standing } from './standing';

const STYLE = `
body{font:9.5pt/1.35 Helvetica,Arial,sans-serif;color:#1c2530;margin:0;print-color-adjust:exact}
@media screen{body{max-width:178mm;margin:12mm auto}}
h1{font-size:19pt;margin:0}.subtitle{font-size:11pt;margin:2pt 0 10pt;color:#5f6b76}
h2{font-size:12pt;margin:14pt 0 4pt;padding-bottom:2pt;border-bottom:1.2pt solid #1c2530}
h3{font-size:10pt;margin:10pt 0 2pt}h2,h3,h2+p,.scenario{break-after:avoid}p{margin:4pt 0}
table{width:100%;border-collapse:collapse}tr,figure,.signature{break-inside:avoid}
th{text-align:left;font-weight:normal;color:#5f6b76}
th,td{padding:2.5pt 6pt 2.5pt 0;border-bottom:.5pt solid #d5dae0;vertical-align:top;overflow-wrap:anywhere}
thead th{white-space:nowrap}h2:has(+.new-page){break-before:page}
small{display:block;font-size:7pt;color:#5f6b76}
.fields th{width:30%}.fields div{white-space:pre-line}
.blank{display:block;height:14pt;border-bottom:.5pt dotted #1c2530}
.gaps{border:1.5pt solid #c62828;padding:6pt 9pt;margin:8pt 0}.gaps b{color:#c62828}.gaps ul{margin:3pt 0 0;padding-left:14pt}
.looser{border:1.5pt solid #a85f00;padding:6pt 9pt;margin:8pt 0}.looser ul{margin:3pt 0 0;padding-left:14pt}
.finding{break-inside:avoid}.facts{font-size:8.5pt}.facts th{width:13%}.chart>svg{max-height:95mm;width:auto;margin:auto}
.finding figure{width:auto}
.signature{border:.5pt solid #8a949e;padding:3pt 8pt 6pt;margin:7pt 0}
.boxes{display:grid;grid-template-columns:3fr 3fr 4fr 2fr;gap:9pt;align-items:end}
.boxes span{display:flex;align-items:end;min-height:26pt;border-bottom:.5pt solid #1c2530;overflow-wrap:anywhere}
.results,.reasons,.measurements{table-layout:fixed}.verdict{font-size:8pt}
.results td{padding-block:1.5pt}
.results th:nth-child(1){width:17%}.results th:nth-child(2){width:40%}.results th:nth-child(4){width:21%}
.reasons,.measurements{font-size:8pt}.reasons th:nth-child(1){width:32%}.reasons th:nth-child(2){width:16%}
.measurements th:nth-child(1){width:27%}.measurements th:nth-child(2){width:15%}.measurements th:nth-child(3){width:23%}
.measurements th:nth-child(5){width:11%}.measurements td{padding-block:1.5pt}.scenario td{background:#f3f5f7;font-style:italic}
svg{max-width:100%}td>svg,figure>svg{display:block;height:auto}
.plots{display:grid;grid-template-columns:1fr 1fr;gap:6pt}figure{margin:6pt 0 0}figure:only-child{grid-column:span 2;width:62%;justify-self:center}figure small{text-align:center}
.watermark{position:fixed;inset:0;display:grid;place-items:center;overflow:hidden;pointer-events:none;z-index:1}
.watermark b{font-size:84pt;color:#c62828;opacity:.1;transform:rotate(-40deg)}
`;

/** The page's margins carry the mark, the record's hash and the page number, in any browser that prints them. */
function pageStyle({ mark }: Standing, { record }: Dossier): string {
  const small = 'font:7pt Helvetica,Arial,sans-serif;color:#5f6b76';
  const hash = (record.sha256 ?? '').replace(/[^\da-f]/g, '');
  return `@page{size:A4;margin:18mm 16mm;
    @top-center{content:"${mark ? `${mark}: not to be signed` : ''}";font:bold 10pt Helvetica,Arial,sans-serif;color:#c62828}
    @bottom-left{content:"Record SHA-256 ${hash}";${small}}
    @bottom-right{content:"Page " counter(page) " of " counter(pages);${small}}}`;
}

/** The declaration or the test report, as a page for printing. */
export function documentHtml(dossier: Dossier): string {
  const standing = standingOf(dossier);
  const { mark, gaps } = standing;
  const { title, subtitle, sections } = formOf(dossier);
  const notice = mark === 'SIMULATED' ? SIMULATED_NOTICE : `${mark}.`;
  const { dir, record, clauses } = dossier;
  const all = findingsOf(record);
  const findings = all.filter((one) =>
    clauses.some(({ id }) => id === one.first.clause || one.also?.some(({ clause }) => clause === id)),
  );
  const lead = findings.map(
    (one, index) =>
      markup`<div class="finding">${findingHtml(record, one, all.indexOf(one))}${index < MOST_CHARTS && findingChart(dir, one)}</div>`,
  );
  if (lead.length > 0) sections.unshift(['Findings', lead]);
  const looser = looserLimits(dossier);
  const body = markup`${mark && markup`<div class="watermark"><b>${mark}</b></div>`}
    <h1>${title}</h1><p class="subtitle">${subtitle}</p><p>${totalsOf({ ...record, clauses, findings }).join('. ')}.</p>
    ${looser.length > 0 && markup`<div class="looser"><b>Limits that the profile sets looser than the harness's defaults</b>${bullets(looser)}</div>`}
    ${mark && markup`<div class="gaps"><b>${notice}</b> This ${dossier.kind} cannot be signed. It lacks:${bullets(gaps)}</div>`}
    ${[...sections, ...resultSections(dossier)].map(([heading, content], index) => markup`<h2>${index + 1}. ${heading}</h2>${content}`)}`;
  return htmlPage(mark ? `${title} (${mark})` : title, pageStyle(standing, dossier) + STYLE, body);
}
