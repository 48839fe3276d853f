import { expect, test, vi } from 'vitest';
import { IqSockets } from '../../../devices/sdr/sockets';
import { UserError } from '../../../src/errors';

vi.mock('zeromq', () => Promise.reject(new Error("Cannot find module 'zeromq'")));

test('without zeromq, the message says how to get it', async () => {
  const error = await IqSockets.open().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UserError);
  expect(error.message).toContain('Run "npm install zeromq"');
});
