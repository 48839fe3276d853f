import { BROADCAST_VARIATIONS } from './broadcasts';
import { DIVERSION_VARIATIONS } from './call-diversion';
import { CALL_FAULTS } from './call-faults';
import { RESTRICTION_VARIATIONS } from './call-restriction';
import { CANCELLATION_FAULTS } from './cancellation-faults';
import { CLEAR_DOWN_FAULTS } from './clear-down-faults';
import { CONTROL_CHANNEL_FAULTS } from './control-channel-faults';
import { EMERGENCY_OPTION_VARIATIONS } from './emergency-options';
import { FORMAT_FAULTS } from './format-faults';
import { LINE_FAULTS } from './line-faults';
import { PARTY_FAULTS } from './party-faults';
import { PARTY_VARIANTS } from './party-variants';
import { RADIO_FAULTS } from './radio-faults';
import { REGISTRATION_VARIATIONS } from './registration';
import { REQUEST_FAULTS } from './request-faults';
import { SECURITY_VARIATIONS } from './security';
import { SET_UP_OPTION_VARIATIONS } from './set-up-options';
import { SHORT_DATA_VARIATIONS } from './short-data';
import { STATUS_VARIATIONS } from './status';
import type { TscVariation } from './tools';
import { TRAFFIC_OPTION_VARIATIONS } from './traffic-options';
import { TRANSACTION_VARIATIONS } from './transaction-faults';
import { VARIANTS } from './variants';
import { WAVEFORM_VARIATIONS } from './waveform';

export const TSC_VARIATIONS: readonly TscVariation[] = [
  ...VARIANTS,
  ...WAVEFORM_VARIATIONS,
  ...RADIO_FAULTS,
  ...CONTROL_CHANNEL_FAULTS,
  ...FORMAT_FAULTS,
  ...REQUEST_FAULTS,
  ...CALL_FAULTS,
  ...CANCELLATION_FAULTS,
  ...CLEAR_DOWN_FAULTS,
  ...PARTY_FAULTS,
  ...LINE_FAULTS,
  ...PARTY_VARIANTS,
  ...TRANSACTION_VARIATIONS,
  ...REGISTRATION_VARIATIONS,
  ...SECURITY_VARIATIONS,
  ...BROADCAST_VARIATIONS,
  ...RESTRICTION_VARIATIONS,
  ...STATUS_VARIATIONS,
  ...SET_UP_OPTION_VARIATIONS,
  ...TRAFFIC_OPTION_VARIATIONS,
  ...EMERGENCY_OPTION_VARIATIONS,
  ...SHORT_DATA_VARIATIONS,
  ...DIVERSION_VARIATIONS,
];
