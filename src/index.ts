// What a user's own adapter module and steps may import. See docs/scenarios.md and docs/adapters.md.

export { Given, Then, When } from '@cucumber/cucumber';
export { type Audio, ffsk, instruments, mpt1327 } from './api/signals';
export { type Expectation, type RadioUnit, type Sent, tscTester, type TscTester } from './api/tester';
export type { AdapterContext, Connection } from './bench/adapter';
export type { Limit, Reading } from './bench/limit';
export type { Port } from './bench/port';
export type { World } from './bench/trial';
export { BenchTrouble, Failure, Inconclusive, NotTested } from './bench/verdict';

export type { Address, Codeword, Message } from './codec/mpt1327';
