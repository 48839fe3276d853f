import { describe, expect, it } from 'vitest';
import { describeReading, judge, permittedUncertainty } from '../../../src/bench/limit';

const rate = { name: 'bit rate', unit: 'bit/s', low: 1199.88, high: 1200.12, source: 'MPT 1317 6.3' };
const time = { name: 'response time', unit: 'ms', high: 350, strict: true, source: 'MPT 1381 6.2' };

describe('the permitted uncertainty', () => {
  it.each([
    [rate, 0.04],
    [{ ...rate, maxUncertainty: 12 }, 0.04],
    [{ ...rate, maxUncertainty: 0.01 }, 0.01],
    [time, 17.5],
    [{ ...time, maxUncertainty: 70 }, 70],
    [{ ...time, unit: 'dBc', high: -55 }, 2],
  ])('of %j is %d', (limit, permitted) => expect(permittedUncertainty(limit)).toBeCloseTo(permitted));
});

describe('the decision rule', () => {
  it.each([
    [rate, 1200.11, 0.03, 'PASS'],
    [rate, 1199.88, 0.03, 'PASS'],
    [rate, 1200.13, 0.03, 'FAIL'],
    [rate, 1199.87, 0.03, 'FAIL'],
    [rate, 1200, 0.05, 'INCONCLUSIVE'],
    [rate, 1201.3, 1.2, 'INCONCLUSIVE'],
    [rate, 1201.4, 1.2, 'FAIL'],
    [rate, NaN, 0, 'INCONCLUSIVE'],
    [rate, 1200, NaN, 'INCONCLUSIVE'],
    [time, 349, 1, 'PASS'],
    [time, 350, 1, 'FAIL'],
    [{ ...rate, provisional: 'ours' }, 1200, 0.01, 'PASS'],
    [{ ...rate, provisional: 'ours' }, 1300, 0.01, 'INCONCLUSIVE'],
  ])('case %#: %j, %d ± %d is %s', (limit, value, uncertainty, verdict) => {
    expect(judge(limit, { value, uncertainty }).verdict).toBe(verdict);
  });
});

it('shows a value to the precision of its uncertainty', () => {
  expect(describeReading({ value: 1200.02348, uncertainty: 0.0061, unit: 'bit/s' })).toBe(
    '1200.0235 ± 0.0061 bit/s',
  );
});
