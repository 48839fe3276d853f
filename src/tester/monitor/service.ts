// What only the tester can tell, since it knows what its radios and lines were ready for.
import { C1 } from './clauses';
import { experienced } from './rule';

/** Its speech, its activity and its Disconnect are then all lost, each to a rule of its own. */
export const IGNORES_CALLED_PARTY = 'the TSC ignores what the called party sends in a call';

export const servesCalls = experienced({
  name: 'a request that nothing stands in the way of is served',
  source: 'MPT 1347 11.9 and Appendix C',
  clause: C1.individualCalls,
  effect: 'symptom',
});

export const goesOnServing = experienced({
  name: 'a call can still be made after others have failed',
  source: 'MPT 1347 11.9',
  clause: C1.individualCalls,
  effect: 'disrupts',
  outlasts: true,
});

export const carriesSpeech = experienced({
  name: 'a call carries speech between its parties, and to nobody else',
  source: 'MPT 1347 11.9',
  clause: C1.individualCalls,
  effect: 'symptom',
});

export const reachesLine = experienced({
  name: 'a call is offered to the line and the number that were asked for',
  source: 'MPT 1347 8.2.1',
  clause: C1.conformity,
  effect: 'symptom',
});

export const neverPassedOver = experienced({
  name: 'a request is not passed over each time that the same situation comes about',
  source: 'MPT 1327 7.2.4 and 11.1.1',
  clause: C1.conformity,
});

export const SERVICE_RULES = [neverPassedOver, servesCalls, goesOnServing, carriesSpeech, reachesLine];
