/** The rows of MPT 1347 Appendix C.1 that rules are charged to. */
export const C1 = {
  aloha: 'MPT1347:C1.aloha',
  cancellation: 'MPT1347:C1.call-cancellation',
  clearDown: 'MPT1347:C1.call-clear-down',
  conformity: 'MPT1347:C1.mpt1327-conformity',
  disconnect: 'MPT1347:C1.disconnect',
  efficiency: 'MPT1347:C1.spectrum-efficiency',
  individualCalls: 'MPT1347:C1.individual-calls',
  sysCodes: 'MPT1347:C1.sys-codes',
} as const;
