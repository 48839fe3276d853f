import type { OptionName } from '../../../bench/profile/options';
import {
  ALLI,
  IPFIXI,
  isShortFormPstnIdent,
  isUserIdent,
  PABXI,
  PSTNGI,
  type Message,
} from '../../../codec/mpt1327';
import { accessRequests, judgeAnswers, type HeardRequest } from '../../monitor/answers';
import { C1 } from '../../monitor/clauses';
import type { Rule } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';

function optionForCall({ fields }: Message<'RQS'>): OptionName | undefined {
  const { IDENT1, EXT, DT } = fields;
  if (DT === 1) return 'nonStandardData';
  if (EXT === 1 || IDENT1 === PABXI) return 'pabxCalls';
  if (isShortFormPstnIdent(IDENT1)) return 'prearrangedPstnCalls';
  return ({ [IPFIXI]: 'interprefixCalls', [PSTNGI]: 'generalPstnCalls', [ALLI]: 'systemWideCalls' } as const)[
    IDENT1
  ];
}

const OPTION_FOR = {
  RQE: 'emergencyCalls',
  RQR: 'registration',
  RQQ: 'statusCalls',
  RQC: 'shortData',
  RQT: 'callDiversion',
} as const;

/** A TSC need not understand the requests of an option that it does not claim (MPT 1347 11.5.5.3.1), or of any option in fall-back (13.3). */
function mustBeAnswered(scene: Scene, heard: HeardRequest): boolean {
  const request = heard.message;
  if (request.name === 'RQX' || request.name === 'RQD') return true;
  const option = request.name === 'RQS' ? optionForCall(request) : OPTION_FOR[request.name];
  return option ? scene.claims(option) && !scene.isInFallBack(heard) : isUserIdent(request.fields.IDENT1);
}

export const requestAnswered: Rule = {
  name: 'each request gets a valid response within WAIT+1 slots',
  source: 'MPT 1327 7.2.4 and 7.3.8',
  clauses: [C1.conformity],
  judge: (scene) =>
    judgeAnswers(
      scene,
      scene.once(accessRequests).filter((heard) => mustBeAnswered(scene, heard)),
    ),
};
