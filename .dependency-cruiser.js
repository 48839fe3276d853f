// ESLint holds the layers apart. This refuses import circles, and keeps what facilities share below them.
module.exports = {
  forbidden: [
    {
      name: 'no-circles',
      comment: 'Move what both files need, a type too, into a file below them.',
      severity: 'error',
      from: {},
      to: { circular: true },
    },
    {
      name: 'shared-code-is-below-facilities',
      comment: 'Only the file that brings the facilities together may import them.',
      severity: 'error',
      from: {
        path: '^(src/tester|devices/simulated/tsc)/',
        pathNot: [
          '/(facilities|generated|explore|verdict)/',
          '^src/tester/session\\.ts$',
          '^devices/simulated/tsc/connect\\.ts$',
        ],
      },
      to: { path: '/facilities/' },
    },
  ],
  options: { tsPreCompilationDeps: true, includeOnly: '^(src|steps|devices|benchmarks)/' },
};
