// What a user's own adapter module and steps may import. See docs/adapters.md.

export { Given, Then, When } from '@cucumber/cucumber';
export type { AdapterContext, Connection } from './bench/adapter';
export type { Port } from './bench/port';
export type { World } from './bench/trial';
export { BenchTrouble, Failure, Inconclusive, NotTested } from './bench/verdict';
