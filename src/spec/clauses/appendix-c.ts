interface AppendixRow {
  /** The clause id without its standard. Those of mandatory rows start with C1. */
  number: string;
  title: string;
  /** Where the facility is specified: in MPT 1347, unless another document is named. */
  reference: string;
}

const ROWS = [
  ['C1.transmission', 'Transmission', '4'],
  ['C1.data-tolerances', 'Data tolerances', 'MPT 1323 6.2'],
  ['C1.reception', 'Reception', '5'],
  ['C1.spectrum-efficiency', 'Spectrum efficiency', '9.1'],
  ['C1.sys-codes', 'SYS codes', '9.3.2'],
  ['C1.mpt1327-conformity', 'MPT 1327 conformity', '11'],
  ['C1.aloha', 'ALH or ALHS', '11.5.5.1'],
  ['C1.disconnect', 'Disconnect message', '11.5.5.4.2'],
  ['C1.individual-calls', 'Individual calls', '11.9'],
  ['C1.call-cancellation', 'Call cancellation', '11.9.1.1.8'],
  ['C1.call-clear-down', 'Call clear-down', '11.9.1.2.6'],
  ['C2.security', 'Security', '7'],
  ['C2.call-restriction', 'Call set-up restriction', '8.2.1 i'],
  ['C2.two-base-calls', 'Speech calls between two bases', '11.9'],
  ['C2.interprefix-calls', 'Interprefix calls', '11.9.1.1.2'],
  ['C2.conversational-group-calls', 'Conversational group calls', '11.9'],
  ['C2.announcement-group-calls', 'Announcement group calls', '11.9'],
  ['C2.system-wide-calls', 'System-wide calls', '11.9'],
  ['C2.line-unit-calls', 'Calls to and from line units', '11.9'],
  ['C2.pabx-calls', 'Calls to and from PABXs', '8.2.1 ii'],
  ['C2.calls-from-pstn', 'Calls from the PSTN', '11.9'],
  ['C2.prearranged-pstn-calls', 'Prearranged calls to the PSTN', '8.2.1 iii'],
  ['C2.general-pstn-calls', 'General calls to the PSTN', '8.2.1 iii'],
  ['C2.status-calls', 'Status calls', '11.13'],
  ['C2.short-data', 'Short data calls', '14'],
  ['C2.non-standard-data', 'Non-standard data calls', '12'],
  ['C2.call-back', 'Call back', '11.9.1.1.4'],
  ['C2.include-calls', 'Include calls', 'MPT 1327 11.1'],
  ['C2.emergency-calls', 'Emergency calls, with their log', '11.10.1'],
  ['C2.call-diversion', 'Call diversion', '8.3, 11.12.1'],
  ['C2.call-queueing', 'Call queueing messages', '11.9.1.1.4'],
  ['C2.set-up-progress', 'Set-up progress messages', '11.9.1.1.4'],
  ['C2.maint-messages', 'MAINT messages', '11.5.5.4.2'],
  ['C2.traffic-channel-replacement', 'Traffic channel replacement', '11.9.1.2.4'],
  ['C2.fall-back', 'Fall-back mode', '13'],
];

/** The facilities that a declaration reports on, in the order of MPT 1347 Appendix C. */
export const APPENDIX_C: AppendixRow[] = ROWS.map(([number, title, reference]) => ({
  number,
  title,
  reference,
}));

export function isMandatoryRow({ number }: AppendixRow): boolean {
  return number.startsWith('C1.');
}
