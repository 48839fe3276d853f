import { message, SYSDEF, withFields, type GivenFields } from '../../../../../src/codec/mpt1327';
import { outcomeOf } from '../../procedure';
import {
  dropping,
  fault,
  hiddenFault,
  policies,
  replacing,
  rewriting,
  variant,
  type Install,
} from '../../variations/tools';

const ROW = { clauses: ['MPT1347:9.5'] };

function broadcasting(
  form: number,
  changes: (fields: GivenFields<'BCAST'>) => GivenFields<'BCAST'>,
): Install {
  return rewriting('BCAST', ({ fields }) => (fields.SYSDEF === form ? changes(fields) : {}));
}

const nextChan = ({ CHAN = 0 }: GivenFields<'BCAST'>): GivenFields<'BCAST'> => ({ CHAN: CHAN + 1 });

const callsDuringVote = policies(({ checkAvailability }, { trunking, sites: [{ control }] }) => ({
  *checkAvailability(call) {
    const [{ sys: SYS, control: CHAN }] = trunking.options.broadcasts!.adjacentSites;
    yield* control.send(message('BCAST', { SYSDEF: SYSDEF.voteNow, SYS, CHAN }));
    yield* outcomeOf(checkAvailability(call));
  },
}));

export const BROADCASTS_VARIATIONS = [
  hiddenFault(
    'announces-wrong-channel',
    'Announces a control channel with the wrong CHAN.',
    broadcasting(SYSDEF.announce, nextChan),
  ),
  hiddenFault(
    'withdraws-nothing',
    'Never withdraws a control channel.',
    dropping('BCAST', { SYSDEF: SYSDEF.withdraw }),
  ),
  fault(
    'reserved-na',
    'Broadcasts registration parameters with NA = 00.',
    broadcasting(SYSDEF.registration, () => ({ NA: 0 })),
  ),
  fault(
    'wrong-adjacent-channel',
    "Gives the wrong CHAN for an adjacent site's control channel.",
    broadcasting(SYSDEF.adjacentSite, nextChan),
  ),
  fault('calls-during-vote', 'Sends AHY to an idle unit in the slot after vote now advice.', callsDuringVote),
  fault(
    'mark-without-sync',
    'MARK has a field B that does not make its check bits SYNC.',
    rewriting('MARK', { B: 0 }),
  ),
  fault(
    'mark-wrong-sys',
    'MARK has another SYS than the CCSC.',
    replacing('MARK', ({ fields }) => message('MARK', { CHAN4: fields.CHAN4, SYS: fields.SYS ^ 8 })),
  ),
  hiddenFault('moves-unannounced', 'Changes its control channel without MOVE.', dropping('MOVE')),
  fault(
    'move-to-idle-channel',
    'MOVE names a channel that is not the new control channel.',
    rewriting('MOVE', (_, { site }) => ({ CONT: site.radios[1].chan })),
  ),
  hiddenFault(
    'clear-names-old-control',
    'After a move, CLEAR still sends units to the old control channel.',
    rewriting('CLEAR', (_, { site }) => ({ CONT: site.radios[0].chan })),
  ),
  variant('move-cont-zero', 'MOVE has CONT = 0.', rewriting('MOVE', { CONT: 0 }), ROW),
  variant(
    'time-shared-broadcasts',
    'Sets TSI and the spare bits in its broadcasts.',
    replacing('BCAST', (sent) => ('TSI' in sent.fields ? withFields(sent, { TSI: 1, SPARE: 1 }) : sent)),
    ROW,
  ),
];
