import { resolve } from 'node:path';
import type { Adapter, AdapterContext, Connection } from '../../src/bench/adapter';
import { adapterSettings } from '../../src/bench/profile/adapter';
import { Stop } from '../../src/bench/verdict';
import { messageOf, UserError } from '../../src/errors';
import { loadUserCode } from '../../src/user-code';

/** JavaScript has no compiler to say what is missing. */
const MEMBERS: Record<Exclude<keyof Connection, 'crash'>, string> = {
  simulated: 'boolean',
  perScenario: 'boolean',
  signals: 'object',
  controls: 'object',
  open: 'function',
  close: 'function',
};

export const userModule: Adapter = {
  async connect(context) {
    const path = resolve(context.folder, adapterSettings(context.profile, 'module').path);
    const adapter = loadUserCode(path) as Partial<Adapter> | null;
    if (typeof adapter?.connect !== 'function') {
      throw new UserError(`${path}: an adapter module must export a function called "connect".`);
    }
    const connection = await connectOrExplain(adapter as Adapter, context, path);
    for (const [member, type] of Object.entries(MEMBERS)) {
      if (typeof connection?.[member as keyof Connection] === type) continue;
      throw new UserError(`${path}: what "connect" returns needs "${member}", of type ${type}.`);
    }
    return connection;
  },
};

async function connectOrExplain(
  adapter: Adapter,
  context: AdapterContext,
  path: string,
): Promise<Connection> {
  try {
    return await adapter.connect(context);
  } catch (error) {
    throw error instanceof Stop ? error : new UserError(`${path}: cannot connect: ${messageOf(error)}`);
  }
}
