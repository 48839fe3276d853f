import { matches, OPER } from '../../../../../src/codec/mpt1327';
import type { Site } from '../../model';
import { neverIdle } from '../../variations/calls';
import { fault, hiddenFault, policies } from '../../variations/tools';

export const TWO_BASE_CALLS_VARIATIONS = [
  hiddenFault('one-site-gtc', 'Sends no GTC on the second site.', ({ taps, sites }) => {
    taps.outgoing.push((words, { site }) => (words[0].name === 'GTC' && site !== sites[0] ? [] : words));
  }),
  hiddenFault(
    'two-site-call-never-idle',
    'Leaves a silent call between sites on the air.',
    neverIdle(({ sites }) => sites.length > 1),
  ),
  hiddenFault(
    'sites-not-joined',
    'Passes no speech between sites.',
    policies({ carriesSpeech: ({ sites }) => sites.length < 2 }),
  ),
  fault(
    'clears-one-site',
    'Clears a call only on the site where the Disconnect was heard.',
    ({ taps, events }) => {
      let heardOn: Site | undefined;
      events.on('heard', (heard, { site }) => {
        if (matches(heard.message, { name: 'MAINT', fields: { OPER: OPER.disconnect } })) heardOn = site;
      });
      taps.outgoing.push((words, { site }) =>
        words[0].name === 'CLEAR' && site !== (heardOn ?? site) ? [] : words,
      );
    },
  ),
];
