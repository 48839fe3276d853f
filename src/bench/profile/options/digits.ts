import { parsed } from '../values';

export function digits(least: number, most: number): ReturnType<typeof parsed<string>> {
  return parsed((source) => {
    const number = source.replace(/[ -]/g, '');
    if (/^\d+$/.test(number) && number.length >= least && number.length <= most) return number;
    throw new Error(`"${source}" is not a number of ${least} to ${most} digits`);
  });
}
