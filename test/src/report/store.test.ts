import { renameSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { readRecord, writeRecord } from '../../../src/report/store';
import { scratch } from '../../cli';
import { clause, record, scenario } from './fixture';

vi.mock('node:fs', async (original) => {
  const fs = await original();
  return { ...fs, renameSync: vi.fn(fs.renameSync) };
});

const refuse = (code) => () => {
  throw Object.assign(new Error(code), { code });
};
const passed = record([clause('ACME:1', [scenario('a')])]);

it('a record is written although a scanner holds it for a moment', () => {
  const dir = scratch();
  renameSync.mockImplementationOnce(refuse('EPERM')).mockImplementationOnce(refuse('EBUSY'));
  const sealed = writeRecord(dir, passed);
  expect(readRecord(dir).sha256).toBe(sealed.sha256);
});

it('a record that cannot be put in place is kept, and the error says where', () => {
  const dir = scratch();
  renameSync.mockImplementationOnce(refuse('EISDIR'));
  expect(() => writeRecord(dir, passed)).toThrow('results.json.part');
  expect(readRecord(`${dir}/results.json.part`).clauses).toHaveLength(1);
});
