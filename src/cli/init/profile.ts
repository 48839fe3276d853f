import { OPTION_NAMES } from '../../bench/profile/options';
import type { DeviceKind } from '../../bench/profile/schema';
import { ADAPTER_TEMPLATES, type AdapterName } from './adapters';

const AUDIO_SCALES = [
  '# fullScaleHz: 5 kHz # The deviation at full scale in the audio that we receive. Left out, levels are NOT_TESTED.',
  '# sendFullScaleHz: 5 kHz # The same for the audio that we send. The tests of a decoder need it.',
];
const RF_SCALE =
  '# sendFullScaleDbuv: 60 # The emf at the antenna socket when we send IQ of amplitude 1. Left out, RF levels are NOT_TESTED.';

const DECLARED: Record<DeviceKind, string> = {
  tsc: `# What the TSC is set up to do. These values are examples: change each to the TSC's own.
trunking:
  sys: 0x5109 # The system identity code.
  lz: 4 # The lengths of its ZONE and AREA sub-fields, in bits.
  la: 7
  channels: # CHAN values. "channel 69" and "201.35 MHz" are read too.
    control: 11
    traffic: [12]
    dedicated: true # False if a call may be given the control channel.
  # Addresses (prefix/ident) that the TSC serves and no real radio is using. Some scenarios need more.
  units: [10/1001, 10/1002, 10/1003, 10/1004]
  absentUnits: [10/1099] # Known to the TSC, but nobody answers.
  # groups: [10/6001] # Group addresses that no real radio belongs to.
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

# For selective calling.
selcall:
  code: 12345 # The radio's address.
  preEmphasis: false # True if the tones pass through pre-emphasis.
  # callIntervalS: 1 # How long its decoder needs between calls.

# For digitally coded squelch.
dcs:
  code: 023
  inverted: false # True if a 1 is negative deviation.

# The extreme test voltages come from this.
# power: { source: lead-acid, nominalV: 12 }`,
};

/** The keys that this kind of bench can use. A program has no clock or converter of its own to be wrong. */
function calibrationLines(adapter: AdapterName): string[] {
  if (adapter === 'simulated' || adapter === 'pipe') {
    return ['clockPpm: 0 # Time is the count of samples, so it is exact.', ...AUDIO_SCALES, RF_SCALE];
  }
  const clock = '# clockPpm: 20 # Left out, it counts as 1000 ppm, which is too coarse to judge a bit rate.';
  const carrier = "# carrierPpm: 0.5 # The uncertainty of the tuning, if it is not the sample clock's.";
  return {
    soundcard: [clock, ...AUDIO_SCALES],
    sdr: [clock, carrier, RF_SCALE],
    'rtl-tcp': [clock, carrier],
    module: [clock, ...AUDIO_SCALES, RF_SCALE],
  }[adapter];
}

export function profileTemplate(kind: DeviceKind, adapter: AdapterName): string {
  return `# A bench profile for mptc. docs/profiles.md describes every key.
device:
  kind: ${kind}
  name: My ${kind === 'tsc' ? 'TSC' : 'radio'}
  # Fill in both. A result is of one unit with one build, and nothing can be signed without them.
  serial:
  firmware:

adapter:
  type: ${adapter}${ADAPTER_TEMPLATES[adapter](kind)}

${DECLARED[kind]}

# What is known of the bench.${adapter === 'soundcard' ? ' "mptc doctor --tone ... --save" measures the first two.' : ''}
calibration:
  ${calibrationLines(adapter).join('\n  ')}

# What an engineer would do by hand. "mptc list controls" names them all.
controls:
  # "operator" asks at the terminal for those that are not named here. "none" leaves them NOT_TESTED.
  default: ${adapter === 'soundcard' || adapter === 'sdr' || adapter === 'rtl-tcp' ? 'operator' : 'none'}
  # ${kind === 'tsc' ? 'restart-control-channel: { command: ./restart.sh }' : 'transmit: { command: ./transmit.sh }\n  # stop-transmitting: { command: ./unkey.sh }'}
${kind === 'tsc' ? '  # reset: { command: ./reset.sh } # Brings back a TSC that has stopped serving calls.\n' : ''}`;
}
