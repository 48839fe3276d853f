import { DcsReceiver, type DcsSignal } from '../../dsp/dcs/receiver';
import type { Line, Mode } from './mode';

function startLine({ startS, code, aliases }: DcsSignal): Line {
  return {
    timeS: startS,
    identity: code,
    details: () => ({ code, aliases }),
    text: () => `${code}  (also ${aliases.join(', ')})`,
  };
}

function turnOffLine({ endS, code }: DcsSignal): Line {
  return {
    timeS: endS,
    identity: `${code} off`,
    details: () => ({ code, turnOff: true }),
    text: () => `${code}  turn-off tone`,
  };
}

export const dcs: Mode =
  ({ sampleRate }) =>
  (_track, emit) => {
    const receiver = new DcsReceiver(sampleRate, {
      started: (signal) => emit(startLine(signal)),
      ended: (signal) => (signal.turnOff ? emit(turnOffLine(signal)) : undefined),
    });
    return { push: (block) => receiver.push(block), flush: () => receiver.flush(), lagS: DcsReceiver.LAG_S };
  };
