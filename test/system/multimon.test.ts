import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { mptc, scratch } from '../cli';

describe('multimon-ng decodes our selcall', () => {
  it.each([
    ['ccir', 'CCIR', '1234567890AA', '1234567890AE'],
    ['eea', 'EEA', '1234567890AA', '1234567890AE'],
    ['zvei', 'ZVEI1', '1234567890AA', '1234567890AE'],
    ['zvei', 'ZVEI1', '14517C76845', '14517C76845'],
    // Its DZVEI has other group and repeat tones than MPT 1316 prints.
    ['dzvei', 'DZVEI', '1234567890', '1234567890'],
  ])('%s, as %s, %s', async (system, demodulator, code, tones) => {
    const file = join(scratch(), 'call.wav');
    expect((await mptc(['generate', 'selcall', code, '--system', system, '-o', file])).code).toBe(0);
    const heard = execFileSync('multimon-ng', ['-q', '-a', demodulator, '-t', 'wav', file], {
      encoding: 'utf8',
    });
    expect(heard.trim()).toBe(`${demodulator}: ${tones}`);
  });
});
