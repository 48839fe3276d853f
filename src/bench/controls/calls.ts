import { wholeNumber } from './answers';
import type { Control } from './control';

/** MPT 1327 9.1.2.5. */
export const clearUnwantedUnits: Control<{ chan: number }> = {
  name: 'clear-unwanted-units',
  prompt: ({ chan }) => `Have the TSC clear unwanted units from the call on CHAN ${chan} (MAINT, OPER 110).`,
};

/** MPT 1327 9.1.2.3. */
export const disableTransmission: Control<{ chan: number; unit: string }> = {
  name: 'disable-transmission',
  prompt: ({ chan, unit }) =>
    `Have the TSC stop unit ${unit} transmitting on CHAN ${chan} (MAINT, OPER 111).`,
};

/** MPT 1327 9.1.2.4. */
export const replaceTrafficChannel: Control<{ chan: number }> = {
  name: 'replace-traffic-channel',
  prompt: ({ chan }) => `Have the TSC move the call on CHAN ${chan} to another traffic channel, if it will.`,
};

/** MPT 1347 C.2 makes the log mandatory for a TSC that serves RQE. */
export const readEmergencyLog: Control<{ caller: string }> = {
  name: 'read-emergency-log',
  prompt: ({ caller }) => `How many emergency calls from unit ${caller} does the TSC's log hold?`,
  answer: 'a whole number',
  ...wholeNumber(),
};

/** MPT 1347 13.2 and 13.4. */
export const setFallBack: Control<{ on: boolean }> = {
  name: 'set-fall-back',
  prompt: ({ on }) => (on ? 'Force the TSC into fall-back mode.' : 'Let the TSC resume normal operation.'),
};
