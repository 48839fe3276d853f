import { OPTION_NAMES } from '../../bench/profile/options';
import type { DeviceKind } from '../../bench/profile/schema';
import { ADAPTER_TEMPLATES, type AdapterName } from './adapters';

const DECLARED: Record<DeviceKind, string> = {
  tsc: `# What the TSC is set up to do. These values are examples: change each to the TSC's own.
trunking:
  sys: 0x5109 # The system identity code.
  channels: # CHAN values. "channel 69" and "201.35 MHz" are read too.
    control: 11
    traffic: [12]
  # Addresses (prefix/ident) that the TSC serves and no real radio is using. Some scenarios need more.
  units: [10/1001, 10/1002, 10/1003, 10/1004]
  absentUnits: [10/1099] # Known to the TSC, but nobody answers.
  timers:
    # inactivityS: 6 # It clears a silent call after this long.
    # callLimitS: 180 # It clears any call after this long.
    twS: 60
  options: # The standard options that it claims. Any other is OPTION_NOT_FITTED.
    # Each is "true", or a section of the settings that docs/options/ describes.
${OPTION_NAMES.map((name) => `    # ${name}: true`).join('\n')}`,

  radio: `# What the radio is. These values are examples: change each to the radio's own.
radio:
  spacingHz: 12.5 kHz
  modulation: fm
  signalling: [ffsk] # Any of ffsk, ccir, eea, zvei, dzvei and dcs. The rest are OPTION_NOT_FITTED.
  # ratedPowerW: 25

# The extreme test voltages come from this.
# power: { source: lead-acid, nominalV: 12 }`,
};

export function profileTemplate(kind: DeviceKind, adapter: AdapterName): string {
  return `# A bench profile for mptc. docs/profiles.md describes every key.
device:
  kind: ${kind}
  name: My ${kind === 'tsc' ? 'TSC' : 'radio'}
  # serial: A0001
  # firmware: 1.0.0

adapter:
  type: ${adapter}${ADAPTER_TEMPLATES[adapter](kind)}

${DECLARED[kind]}

# What is known of the bench. "mptc doctor --tone ... --save" measures both, and writes them here.
calibration:
  # clockPpm: 20 # Left out, it counts as 1000 ppm, which is too coarse to judge a bit rate.
  # fullScaleHz: 5 kHz # The deviation that full scale stands for. Left out, levels are NOT_TESTED.

# What an engineer would do by hand. "mptc list controls" names them all.
controls:
  # "operator" asks at the terminal for those that are not named here. "none" leaves them NOT_TESTED.
  default: ${adapter === 'soundcard' || adapter === 'sdr' || adapter === 'rtl-tcp' ? 'operator' : 'none'}
  # ${kind === 'tsc' ? 'restart-control-channel: { command: ./restart.sh }' : 'transmit: { command: ./transmit.sh }'}
`;
}
