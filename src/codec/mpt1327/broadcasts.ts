/** The forms of BCAST (5.5.4.5). */
export const SYSDEF = {
  announce: 0,
  withdraw: 1,
  maintenance: 2,
  registration: 3,
  adjacentSite: 4,
  voteNow: 5,
} as const;
