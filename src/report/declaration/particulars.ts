import { markup, table, type Content, type Markup } from '../markup';
import type { BenchInfo } from '../record';
import { describeDevice, describeRun, distinct, instrumentsOf } from '../wording';
import type { Details, Dossier } from './dossier';
import { equipmentOf } from './equipment';

// The parts of the form that the declaration and the test report share.

type Person = Details['engineers'][number];

const BLANK = markup`<span class="blank"></span>`;

/** What the profile does not give is left as a line, to be filled in by hand. */
export function fields(
  entries: readonly [label: string, value: string | undefined | readonly string[]][],
): Markup {
  const lines = (value: string | undefined | readonly string[]): Content => {
    const given = [value ?? []].flat();
    return given.length > 0 ? given.map((line) => markup`<div>${line}</div>`) : BLANK;
  };
  return markup`<table class="fields">${entries.map(([label, value]) => markup`<tr><th>${label}</th><td>${lines(value)}</td></tr>`)}</table>`;
}

export function signatureBlock(statement: string, role: string, person?: Person): Markup {
  const box = (label: string, value?: string): Markup =>
    markup`<div><span>${value}</span><small>${label}</small></div>`;
  return markup`<div class="signature"><p><b>${role}.</b> ${statement}</p>
    <div class="boxes">${box('Name', person?.name)}${box('Job title', person?.jobTitle)}${box('Signature')}${box('Date')}</div></div>`;
}

const joined = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(', ');

function makersOf({ manufacturers, applicant }: Details): Details['manufacturers'] {
  return manufacturers.length > 0 || !applicant ? manufacturers : [applicant];
}

export function deviceFields({ profile, benches }: Dossier): [string, string[]][] {
  const details = profile.declaration;
  return [
    ['Manufacturer', makersOf(details).map(({ name, address }) => joined(name, address))],
    ['Designations', details.designations.length > 0 ? details.designations : [profile.device.name]],
    ['Sample tested', distinct(benches.map((bench) => describeDevice({ ...bench, profile })))],
  ];
}

export function testFields({ profile: { declaration: details }, clauses, runs }: Dossier): Markup {
  const times = [
    ...runs.map(({ startedAt }) => startedAt),
    ...clauses.flatMap(({ scenarios }) => scenarios.flatMap(({ startedAt }) => startedAt ?? [])),
  ];
  const normal = clauses
    .flatMap(({ scenarios }) => scenarios)
    .flatMap((one) => [one, ...one.measurements])
    .flatMap(({ conditions }) => /^normal, (.*)/.exec(conditions ?? '')?.[1] ?? []);
  const addresses = makersOf(details).flatMap(({ address }) => address ?? []);
  return fields([
    ['Places', details.places.length > 0 ? details.places : addresses],
    [
      'Dates (UTC)',
      distinct(times.map((time) => time.slice(0, 10)))
        .sort()
        .join(', '),
    ],
    ['Normal test conditions', distinct(normal)],
    ['Engineers', details.engineers.map(({ name, jobTitle }) => joined(name, jobTitle))],
  ]);
}

function describeBench({ profile, recording }: BenchInfo): string {
  const source = recording
    ? `The recording ${recording.path}`
    : `Adapter: ${profile.adapter?.type ?? 'none'}`;
  const figures = Object.entries(profile.calibration)
    .filter(([, value]) => typeof value === 'number' || typeof value === 'string')
    .map(([key, value]) => `${key} ${value}`);
  return `${source}; calibration: ${figures.join(', ') || 'none declared'}`;
}

export function equipment(dossier: Dossier): Markup {
  const { benches, runs, clauses } = dossier;
  const rows = equipmentOf(dossier).map(({ name, serial, use, calibrated, calibrationDue, certificate }) =>
    [name, serial, use, calibrated, calibrationDue, certificate].map((cell) => cell ?? '–'),
  );
  const headings = ['Equipment', 'Serial', 'Use', 'Calibrated', 'Next due', 'Certificate'];
  const instruments = distinct(
    clauses
      .flatMap(({ scenarios }) => scenarios)
      .flatMap(({ measurements }) => measurements.flatMap(({ instrument }) => instrument ?? [])),
  );
  const identified = instrumentsOf(benches);
  const method =
    'The mpt-conformance harness made each stimulus and judged each response, from the audio or IQ samples that ' +
    'passed through the bench. Each measurement was taken from those samples, unless it is marked as entered.';
  return markup`${table(headings, rows.length > 0 ? rows : [headings.map(() => BLANK)])}${fields([
    ['Method', method],
    ['Bench', distinct(benches.map(describeBench))],
    ['Instruments, as they named themselves', identified.length > 0 ? identified : 'none'],
    ['Entered values read from', instruments.join('; ') || 'none'],
    ['Runs', runs.map(describeRun)],
  ])}`;
}
