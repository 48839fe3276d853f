import { CALL_FAULTS } from './call-faults';
import { CANCELLATION_FAULTS } from './cancellation-faults';
import { CLEAR_DOWN_FAULTS } from './clear-down-faults';
import { CONTROL_CHANNEL_FAULTS } from './control-channel-faults';
import { FORMAT_FAULTS } from './format-faults';
import { RADIO_FAULTS } from './radio-faults';
import { REQUEST_FAULTS } from './request-faults';
import type { TscVariation } from './tools';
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
];
