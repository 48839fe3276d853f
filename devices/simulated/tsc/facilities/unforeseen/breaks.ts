/** The row of MPT 1347 Appendix C that a fault breaks. */
export const breaks = (row: string) => ({ clauses: [`MPT1347:${row}`] });
