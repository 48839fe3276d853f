import { addressBits, matches, withFields } from '../../../../../src/codec/mpt1327';
import { breaks, hiddenFault, policies } from '../../variations/tools';

const emergencyTakenForRepeat = policies(({ isRepeat }) => ({
  isRepeat: (held, request) =>
    isRepeat(held, request) ||
    (held.request.name === 'RQS' && matches(request, { name: 'RQE', fields: held.idents })),
}));

const emergencyFlagLeftOnUnit = policies(({ ahoy }, { events }) => {
  const flagged = new Set<number>();
  events.on('ended', ({ caller, E }) =>
    E ? flagged.add(addressBits(caller.address)) : flagged.delete(addressBits(caller.address)),
  );
  return {
    ahoy(call) {
      const [address, ...data] = ahoy(call);
      return [
        flagged.has(addressBits(call.caller.address)) ? withFields(address, { E: 1 }) : address,
        ...data,
      ];
    },
  };
});

export const EMERGENCY_FAULTS = [
  hiddenFault(
    'emergency-taken-for-repeat',
    "Takes RQE for a repeat of the unit's waiting RQS to the same party, and answers it as that call (MPT 1327 10.1.1, 10.1.3).",
    emergencyTakenForRepeat,
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'emergency-flag-left-on-unit',
    'Sets E in the AHY for the first ordinary call that a unit makes after an emergency call (MPT 1327 5.5.3.2.1, 9.1.1.5).',
    emergencyFlagLeftOnUnit,
    breaks('C2.emergency-calls'),
  ),
];
