import { describe, expect, it } from 'vitest';
import { INCI, message } from '../../../../src/codec/mpt1327';
import { monitor } from '../../../../src/tester/monitor';
import { RULES } from '../../../../src/tester/facilities';
import { A_TO_B, aloha, CCSC, slotS } from '../bench';
import { noise, recording, rule, verdict } from './traffic';

const B_TO_A = { PFIX: 10, IDENT1: 1001, IDENT2: 1002 };
const RQS = message('RQS', A_TO_B);
const RQX = message('RQX', A_TO_B);
const AHY = message('AHY', A_TO_B);
const ACK = message('ACK', A_TO_B);
const gtc = (fields = {}) => message('GTC', { ...A_TO_B, CHAN: 37, ...fields });
const clear = (fields = {}) => message('CLEAR', { CHAN: 37, CONT: 21, ...fields });
const disconnects = (fields = {}) =>
  new Array(3).fill(message('MAINT', { PFIX: 10, IDENT1: 1001, CHAN: 37, OPER: 3, ...fields }));
const head = (LEN) => message('HEAD', { PFIX1: 10, IDENT1: 1002, LEN });
const DATA = message('HEAD_DATA');

/** An answer to a request in slot n is in slot n + 2 at the soonest, since slot n + 1 is on the air meanwhile. */
const SET_UP = { forward: { 12: AHY, 14: gtc() }, returned: { 10: RQS, 12: ACK } };
const CALL = { ...SET_UP, trafficReturned: { 2.5: disconnects() }, traffic: { 2.8: [clear(), clear()] } };
const UNCHECKED = { forward: { 12: gtc() }, returned: { 10: RQS } };
const UNANSWERED = { returned: { 10: RQX, 16: RQX, 22: RQX } };
const NOT_CLEARED = { ...SET_UP, slots: 75, trafficReturned: { 2.5: disconnects() } };

/** By the start of each rule's name: what it must make of each kind of traffic. */
const CASES = {
  'the CCSC carries': [
    ['kept', 'another system shares the channel', { forward: { 5: [message('CCSC', { SYS: 9 }), aloha()] } }],
    ['undecided', 'nothing is declared', { declared: false }],
  ],
  'ALH or ALHS': [
    ['kept', 'ACK marks the frames', { idle: aloha(), forward: { 5: message('ACK', { N: 3 }) } }],
    ['broken', 'there is only ALHX for 10 s', { slots: 95, idle: aloha({ N: 1 }, 'ALHX') }],
    ['undecided', 'there is only ALHX for 3 s', { slots: 28, idle: aloha({ N: 1 }, 'ALHX') }],
    ['undecided', 'the TSC is in fall-back', { slots: 95, idle: aloha({ N: 1 }, 'ALHF') }],
  ],
  'no Aloha message has': [
    ['broken', 'ALHD is sent', { forward: { 5: aloha({}, 'ALHD') } }],
    [
      'kept',
      'standard data is claimed',
      { forward: { 5: aloha({}, 'ALHD') }, trunking: 'options: { standardData: true }' },
    ],
    ['kept', 'nothing is declared', { forward: { 5: aloha({}, 'ALHD') }, declared: false }],
  ],
  'an Aloha message addressed': [
    ['broken', 'a unit gets 3 slots', { forward: { 5: aloha({ M: 20, N: 3, PFIX: 10, IDENT1: 1001 }) } }],
    [
      'undecided',
      'the address may be a group',
      { forward: { 5: aloha({ M: 20, N: 3, PFIX: 10, IDENT1: 5000 }) } },
    ],
  ],
  'each slot holds': [
    [
      'kept',
      'four data codewords follow HEAD',
      { forward: { 5: head(3), 6: [DATA, DATA], 7: [DATA, DATA] } },
    ],
    ['broken', 'six do', { forward: { 5: head(3), 6: [DATA, DATA], 7: [DATA, DATA], 8: [DATA, DATA] } }],
    [
      'broken',
      'the filler is missing twice',
      { forward: { 5: head(0), 6: [DATA, CCSC, aloha()], 15: head(0), 16: [DATA, CCSC, aloha()], 59: [] } },
    ],
    ['kept', 'MARK ends in SYNC', { forward: { 5: message('MARK', { CHAN4: 5, SYS: 0x4151 }) } }],
    ['kept', 'noise hides a CCSC', { spoil: noise(0, slotS(5), slotS(5) + 0.03) }],
  ],
  'a slot that is needed': [
    [
      'broken',
      'the second slot of a reply is open',
      { forward: { 5: message('AHYC', { IDENT1: 8101, IDENT2: 1, SLOTS: 2 }) } },
    ],
    [
      'kept',
      'a dummy AHY withdraws it',
      { forward: { 5: message('AHYC', { IDENT1: 8101, IDENT2: 1, SLOTS: 2 }), 6: message('AHY') } },
    ],
  ],
  'reserved fields': [
    ['broken', 'RSVD is set in an Aloha message', { forward: { 5: aloha({ RSVD: 1 }) } }],
    [
      'kept',
      "it is set in a unit's relayed MAINT",
      { traffic: { 2: disconnects({ RSVD: 1 }) }, hasReturn: false },
    ],
  ],
  'each request gets': [
    ['kept', 'the answer is in slot WAIT+1', { returned: { 10: RQS }, forward: { 14: AHY } }],
    ['broken', 'it is one slot later', { returned: { 10: RQS }, forward: { 15: AHY } }],
    [
      'undecided',
      'an earlier answer may be lost in noise',
      { returned: { 10: RQS }, forward: { 15: AHY }, spoil: noise(0, slotS(11), slotS(12)) },
    ],
    ['undecided', 'one transmission is unanswered', { returned: { 10: RQS } }],
    ['broken', 'three are', { returned: { 10: RQS, 16: RQS, 22: RQS } }],
    [
      'undecided',
      'they were not invited',
      { returned: { 10: RQS, 16: RQS, 22: RQS }, idle: aloha({ N: 1 }, 'ALHE') },
    ],
    ['undecided', 'the recording ends first', { slots: 12, returned: { 10: RQS } }],
    [
      'undecided',
      'they are for an option that is not claimed',
      { returned: Object.fromEntries([10, 16, 22].map((slot) => [slot, message('RQQ', A_TO_B)])) },
    ],
  ],
  'RQX is answered': [
    ['undecided', 'one transmission is unanswered', { returned: { 10: RQX } }],
    ['broken', 'three are', UNANSWERED],
    ['undecided', 'they were not invited', { ...UNANSWERED, idle: aloha({ N: 1 }, 'ALHE') }],
  ],
  'AHY with POINT 0': [
    ['kept', 'the unit is checked', SET_UP],
    ['broken', 'it is not', UNCHECKED],
    ['undecided', 'the call is an emergency', { ...UNCHECKED, returned: { 10: message('RQE', A_TO_B) } }],
    ['undecided', 'the call is an Include', { forward: { 12: gtc({ IDENT2: INCI }) } }],
    ['undecided', 'the TSC is in fall-back', { ...UNCHECKED, idle: aloha({ N: 1 }, 'ALHF') }],
    ['undecided', 'the called address may be a group', { ...UNCHECKED, declared: false }],
    ['undecided', 'the recording begins mid-way', { forward: { 4: gtc() }, returned: { 2: RQS } }],
    ['undecided', 'only one direction was recorded', { ...UNCHECKED, hasReturn: false }],
    ['undecided', 'the AHY is lost in noise', { ...SET_UP, spoil: noise(0, slotS(11) + 0.03, slotS(12)) }],
  ],
  'no channel is allocated unless': [
    ['broken', 'the unit refused', { ...SET_UP, returned: { 10: RQS, 12: message('ACKX', A_TO_B) } }],
    ['broken', 'it never answered', { ...SET_UP, returned: { 10: RQS } }],
    [
      'undecided',
      "it may be out of the recorder's range",
      { ...SET_UP, returned: { 10: RQS }, declared: false },
    ],
    ['undecided', 'its answer is lost in noise', { ...SET_UP, spoil: noise(1, slotS(12), slotS(13)) }],
  ],
  'GTC names the called': [
    ['broken', 'the idents are swapped', { ...SET_UP, forward: { 12: AHY, 14: gtc(B_TO_A) } }],
    [
      'kept',
      'both units asked',
      { forward: { 14: gtc(B_TO_A) }, returned: { 10: RQS, 11: message('RQS', B_TO_A) } },
    ],
  ],
  'a request, however often': [
    ['kept', 'GTC is repeated', { ...SET_UP, forward: { ...SET_UP.forward, 15: gtc(), 30: gtc() } }],
    ['broken', 'the call is set up again unasked', { ...CALL, forward: { ...SET_UP.forward, 40: gtc() } }],
  ],
  'no GTC follows': [
    [
      'broken',
      'one does',
      { returned: { 10: RQS, 14: RQX }, forward: { 16: message('AHYX', A_TO_B), 20: gtc() } },
    ],
    [
      'kept',
      'the caller asked again',
      { returned: { 10: RQS, 14: RQX, 18: RQS }, forward: { 16: message('AHYX', A_TO_B), 20: gtc() } },
    ],
  ],
  'a valid Disconnect': [
    ['kept', 'CLEAR follows', CALL],
    ['broken', 'it does not', NOT_CLEARED],
    ['undecided', 'the recording ends first', { ...NOT_CLEARED, slots: 35 }],
    ['undecided', 'CLEAR is lost in noise', { ...NOT_CLEARED, spoil: noise(2, 3.4, 3.7) }],
    [
      'undecided',
      'a party had been included',
      { ...NOT_CLEARED, forward: { ...SET_UP.forward, 18: gtc({ IDENT1: 7, IDENT2: INCI }) } },
    ],
    [
      'undecided',
      'it names another channel',
      { ...NOT_CLEARED, trafficReturned: { 2.5: disconnects({ CHAN: 36 }) } },
    ],
  ],
  'a call is cleared with': [
    ['broken', 'there is one', { ...CALL, traffic: { 2.8: clear() } }],
    ['undecided', 'the recording ends after one', { ...CALL, slots: 28, traffic: { 2.8: clear() } }],
  ],
  'CLEAR has': [
    ['kept', 'CONT is 0', { ...CALL, traffic: { 2.8: clear({ CONT: 0 }) } }],
    ['broken', 'CONT is a traffic channel', { ...CALL, traffic: { 2.8: clear({ CONT: 37 }) } }],
  ],
  'a call that has ended': [
    ['broken', 'an idle call stands', { ...SET_UP, trunking: 'timers: { inactivityS: 2 }' }],
    [
      'undecided',
      'there is no return track',
      { ...SET_UP, trunking: 'timers: { inactivityS: 2 }', hasReturn: false },
    ],
  ],
};

describe.each(Object.entries(CASES))('the rule "%s..."', (start, cases) => {
  it.each(cases)('is %s if %s', (expected, _situation, traffic) => {
    expect(verdict(rule(start), traffic)).toBe(expected);
  });
});

it('finds no breach in a good call, wherever the recording starts or ends', () => {
  for (let cutS = 0.5; cutS < 3.3; cutS += 0.13) {
    const sample = Math.round(cutS * 9600);
    for (const range of [[0, sample], [sample]]) {
      const spoil = (tracks) => tracks.forEach((track, index) => (tracks[index] = track.slice(...range)));
      const results = monitor(recording({ ...CALL, spoil }), RULES);
      expect(results.flatMap(({ offences }) => offences)).toEqual([]);
      expect(results.length).toBeGreaterThan(5);
    }
  }
});
