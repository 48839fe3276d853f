import { defineConfig } from 'vitest/config';

// Generous, because no test measures speed: the time-out only ends a hang.
const patience = { testTimeout: 600_000, hookTimeout: 600_000 };

/** These keep real time, hold a sound server or signal processes, or rebuild dist, so each runs by itself. */
const ALONE = [
  'test/system/{soundcard,sdr,doctor,install,pipe-endings,serve}.test.ts',
  'test/system/controls/*.test.ts',
  'test/system/run/mistakes.test.ts',
];

/** Projects start in the order of their names, so this one runs beside the other system tests and not after them. */
const LENGTHY = ['test/system/pipe.test.ts'];

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      {
        test: {
          ...patience,
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/corpus/**', 'test/system/**'],
        },
      },
      { test: { ...patience, name: 'corpus', include: ['test/corpus/**/*.test.ts'] } },
      { test: { ...patience, name: 'lengthy', include: LENGTHY } },
      {
        test: {
          ...patience,
          name: 'system',
          include: ['test/system/**/*.test.ts'],
          exclude: [...ALONE, ...LENGTHY],
        },
      },
      { test: { ...patience, name: 'alone', include: ALONE, fileParallelism: false } },
    ],
  },
});
