import type { LogEntry, Plot } from '../bench/evidence';
import { drawPlot } from './charts/plot';
import { drawSequence } from './charts/sequence';
import { markup, type Content, type Markup } from './markup';
import { readEvidence } from './read-evidence';
import type { Finding, RunRecord } from './record';
import { findingFacts, findingTitle } from './wording';

/** Beyond these, a finding's chart is left to its scenario's page. */
export const MOST_CHARTS = 20;
const MESSAGES_BEFORE = 12;
const MESSAGES_AFTER = 1;

/** A finding's title and facts. */
export function findingHtml(record: RunRecord, finding: Finding, index: number): Markup {
  const facts = [['Charged to', finding.clause], ...findingFacts(record, finding)];
  return markup`<h3>Finding ${index + 1}. ${findingTitle(finding)}</h3>
    <table class="facts">${facts.map(([label, text]) => markup`<tr><th>${label}</th><td>${text}</td></tr>`)}</table>`;
}

/** The messages that led up to a moment, or else to the first alarm. */
function leadUp(log: readonly LogEntry[], moment?: number): LogEntry[] {
  const entries = log.toSorted((first, second) => first.atS - second.atS);
  const notable = entries.filter(({ alarm, routine }) => alarm || !routine);
  const atS = moment ?? entries.find(({ alarm }) => alarm)?.atS ?? Infinity;
  const reached = notable.findLastIndex((entry) => entry.atS <= atS + 0.001) + 1;
  const fromS = notable[reached - MESSAGES_BEFORE]?.atS ?? -Infinity;
  const toS = notable[reached + MESSAGES_AFTER]?.atS ?? Infinity;
  return entries.filter((entry) => entry.atS >= fromS && entry.atS < toS);
}

/** The first occurrence, as a message sequence chart or a plot. */
export function findingChart(dir: string, { first: { chart }, atS }: Finding): Content {
  if (!chart) return false;
  try {
    const data: unknown = JSON.parse(readEvidence(dir, chart).toString());
    return markup`<figure class="chart">${chart.kind === 'plot' ? drawPlot(data as Plot) : drawSequence(leadUp(data as LogEntry[], atS))}</figure>`;
  } catch {
    return markup`<p>Its chart, ${chart.path}, is lost or has changed.</p>`;
  }
}
