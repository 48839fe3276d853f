import { breaks, dropping, fault, hiddenFault, policies, rewriting, variant } from '../../variations/tools';

const spareBitInClear = rewriting('CLEAR', { SPARE: 1 });

export const CALL_CLEAR_DOWN_VARIATIONS = [
  fault('no-clear', 'Frees a channel with no CLEAR.', dropping('CLEAR')),
  fault('one-clear', 'Clears a call with a single CLEAR.', policies({ clearCount: 1 })),
  hiddenFault('no-inactivity-clear', 'Leaves a silent call on the air.', policies({ inactivityS: Infinity })),
  hiddenFault(
    'no-call-limit',
    'Lets a call run past the declared limit.',
    policies({ callLimitS: Infinity }),
  ),
  fault(
    'clear-wrong-chan',
    'CLEAR names another traffic channel.',
    rewriting('CLEAR', ({ fields }) => ({ CHAN: fields.CHAN ^ 1 })),
  ),
  fault(
    'clear-wrong-cont',
    'CLEAR sends units to a channel that the TSC does not have.',
    rewriting('CLEAR', ({ fields }) => ({ CONT: fields.CONT ^ 0x100 })),
  ),
  fault('clear-wrong-revs', 'REVS in CLEAR ends with a 1.', rewriting('CLEAR', { REVS: 0x555 })),
  hiddenFault(
    'never-reuses-channel',
    'Never allocates a channel a second time.',
    ({ events }) =>
      events.on('connected', ({ channels }) => channels.forEach(({ radio }) => (radio.inService = false))),
    breaks('C1.individual-calls'),
  ),
  variant(
    'spare-bit-in-clear',
    'Sets the bit of CLEAR that is available for customisation (MPT 1327 5.5.4.3, MPT 1347 11.5.5.4.3).',
    spareBitInClear,
  ),
];
