import {
  clearUnwantedUnits,
  disableTransmission,
  readEmergencyLog,
  replaceTrafficChannel,
  setFallBack,
} from './calls';
import type { Control } from './control';
import { LINE_CONTROLS } from './lines';
import {
  COUNT_DECODER,
  ENTER_VALUE,
  MONITOR_RECEIVER,
  READ_DECODER,
  SET_CONDITIONS,
  SET_DECODER,
  STOP_TRANSMITTING,
  TRANSMIT,
} from './radio';
import { MONITOR_CHANNEL } from './selcall';
import { moveControlChannel, setSys } from './site';
import {
  checkSecurityNumber,
  demandRegistration,
  forgetRegistration,
  readRegistration,
  readStatus,
} from './subscribers';
import { reset, restartControlChannel } from './trunking';

/** Every control that a built-in scenario may ask for. */
export const CONTROLS: readonly Control<never>[] = [
  TRANSMIT,
  STOP_TRANSMITTING,
  SET_DECODER,
  READ_DECODER,
  COUNT_DECODER,
  MONITOR_RECEIVER,
  MONITOR_CHANNEL,
  SET_CONDITIONS,
  ENTER_VALUE,
  restartControlChannel,
  reset,
  ...LINE_CONTROLS,
  checkSecurityNumber,
  demandRegistration,
  forgetRegistration,
  readRegistration,
  readStatus,
  moveControlChannel,
  setSys,
  clearUnwantedUnits,
  disableTransmission,
  readEmergencyLog,
  replaceTrafficChannel,
  setFallBack,
];
