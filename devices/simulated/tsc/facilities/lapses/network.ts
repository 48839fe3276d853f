import { addressBits, SYSDEF, withFields } from '../../../../../src/codec/mpt1327';
import { breaks, hiddenFault, ignoring, type Install, replacing } from '../../variations/tools';
import { registerOf } from '../registration/behaviour';
import { guardOf } from '../security/behaviour';

const maintenanceKeepsOldSys: Install = (tsc) => {
  const firstSys = new Map(tsc.sites.map((site) => [site, site.sys]));
  replacing('BCAST', (sent, { site }) =>
    sent.fields.SYSDEF === SYSDEF.maintenance ? withFields(sent, { SYS: firstSys.get(site) }) : sent,
  )(tsc);
};

const demandAdmitsDeniedUnit: Install = (tsc) => {
  const register = registerOf(tsc);
  const [admits, demand] = [register.admits.bind(register), register.demand.bind(register)];
  const demanded = new Set<number>();
  register.admits = (unit) => demanded.has(addressBits(unit)) || admits(unit);
  register.demand = function* (unit) {
    demanded.add(addressBits(unit));
    yield* demand(unit);
    demanded.delete(addressBits(unit));
  };
};

const ignoresRqrWithInfo = ignoring((received) => received.name === 'RQR' && received.fields.INFO !== 0);

const registersInFirstArea: Install = (tsc) => {
  const register = registerOf(tsc);
  const enter = register.enter.bind(register);
  register.enter = (unit) => enter(unit, tsc.sites[0]);
};

const trustsCheckedAddress: Install = (tsc) => {
  const guard = guardOf(tsc);
  const isRight = guard.isRight.bind(guard);
  const trusted = new Set<number>();
  guard.isRight = (unit, samis) => {
    if (isRight(unit, samis)) trusted.add(addressBits(unit));
    return trusted.has(addressBits(unit));
  };
};

export const NETWORK_FAULTS = [
  hiddenFault(
    'maintenance-keeps-old-sys',
    'Goes on broadcasting call maintenance parameters under its first system identity code after that has been changed (MPT 1327 5.5.4.5 c).',
    maintenanceKeepsOldSys,
    breaks('C2.maint-messages'),
  ),
  hiddenFault(
    'demand-admits-denied-unit',
    'Accepts and records the registration of a unit that is declared denied, if it has demanded that registration (MPT 1347 10.2.2).',
    demandAdmitsDeniedUnit,
    breaks('10'),
  ),
  hiddenFault(
    'ignores-rqr-with-info',
    'Gives no response to an RQR whose INFO field is not zero (MPT 1327 8.2.1.1).',
    ignoresRqrWithInfo,
    breaks('10'),
  ),
  hiddenFault(
    'registers-in-first-area',
    'Records the area of its first site for a unit that registers on the second (MPT 1347 10.2.1).',
    registersInFirstArea,
    breaks('10'),
  ),
  hiddenFault(
    'trusts-checked-address',
    'Stops comparing the security number of an address that has once given the right one, and so serves a clone (MPT 1347 7).',
    trustsCheckedAddress,
    breaks('C2.security'),
  ),
];
