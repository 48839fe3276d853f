// Plain `npx cucumber-js` tests the simulated devices from source. `mptc run` adds the record and the reports.
module.exports = {
  default: {
    requireModule: ['ts-node/register'],
    require: ['src/run/support.ts', 'steps/**/*.ts'],
  },
};
