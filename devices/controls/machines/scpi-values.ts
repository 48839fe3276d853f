const NUMBER = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?)\s*([A-Z%]*)$/i;
const PREFIXES: Record<string, number> = { G: 1e9, K: 1e3, M: 1e-3, U: 1e-6, N: 1e-9 };
const SWITCHES: Record<string, string | undefined> = { ON: '1', OFF: '0' };

const unquoted = (text: string): string => text.trim().replace(/^(["'])([^"']*)\1$/, '$2');

/** In the base unit. MHZ is the one suffix in which M is mega. */
function numberIn(text: string): number | undefined {
  const [, digits, suffix] = NUMBER.exec(SWITCHES[text] ?? text) ?? [];
  if (digits === undefined) return undefined;
  const prefix = /^([GKMUN])(?:HZ|V|A|W|S)$/.exec(suffix)?.[1];
  return Number(digits) * (suffix === 'MHZ' ? 1e6 : prefix ? PREFIXES[prefix] : 1);
}

/** SCPI says "not a number" with 9.91E37, and "out of range" with ±9.9E37. */
export function isNoReading(reply: string): boolean {
  return reply
    .split(/[,;]/)
    .some((field) => /^[+-]?9\.9\d*E\+?0*37$|^[+-]?991?0*E\+?0*3[56]$/i.test(field.trim()));
}

/** A reply as an answer should have it: "+1.56000E+01" is 15.6. A code such as 023 or 1E345 stays as it is. */
export function tidy(reply: string): string {
  const isFigure = /^[+-]?\d*\.\d*E[+-]?\d+$|^\+\d+\.?\d*$/i.test(reply) && Number.isFinite(Number(reply));
  return isFigure ? String(Number(reply)) : unquoted(reply);
}

/** Whether a reply bears out a setting, allowing for the forms in which instruments give settings back. */
export function agrees(expected: string, reply: string, within?: number): boolean {
  const [wanted, given] = [expected, reply].map((text) =>
    unquoted(text)
      .toUpperCase()
      .split(/\s*,\s*/),
  );
  return (
    wanted.length === given.length &&
    wanted.every((field, index) => fieldAgrees(unquoted(field), unquoted(given[index]), within))
  );
}

function fieldAgrees(wanted: string, given: string, within?: number): boolean {
  if (wanted === given) return true;
  const [target, value] = [numberIn(wanted), numberIn(given)];
  if (target === undefined || value === undefined) {
    // A keyword has a long form and a short one.
    const [short, long] = [wanted, given].sort((one, other) => one.length - other.length);
    return /^[A-Z]{3,4}$/.test(short) && /^[A-Z]+$/.test(long) && long.startsWith(short);
  }
  const decimals = /^[+-]?\d*\.(\d+)$/.exec(given)?.[1].length ?? Infinity;
  // A share alone would let a frequency stay on the next channel.
  const resolution = Math.max(Math.min(Math.abs(target) / 1000, 0.5), 0.5 * 10 ** -decimals);
  return Math.abs(value - target) <= (within ?? resolution) * (1 + 1e-9);
}

/** Puts values in place of each `{name}`. Booleans are 1 and 0. */
export function fill(
  template: string,
  values: ReadonlyMap<string, string | number | boolean>,
  vet?: (value: string, name: string, at: number) => void,
): string {
  return template.replace(/\{(\w+)\}/g, (_whole, name: string, at: number) => {
    const value = values.get(name);
    if (value === undefined)
      throw new Error(`"${template}" has {${name}}, which is not one of: ${[...values.keys()].join(', ')}`);
    const text = String(typeof value === 'boolean' ? Number(value) : value);
    vet?.(text, name, at);
    return text;
  });
}

/** As `fill`, but refuses a value that could end the command, a string or a parameter, or make another header. */
export function fillCommand(template: string, values: Parameters<typeof fill>[1]): string {
  return fill(template, values, (value, name, at) => {
    const isInHeader = /(?:^|;)\s*[^\s;]*$/.test(template.slice(0, at));
    if ((isInHeader ? /^\d+$/ : /^[\w .+\-/*]*$/).test(value)) return;
    throw new Error(`${name} is ${JSON.stringify(value)}, which cannot safely go into "${template}"`);
  });
}
