import { defineConfig } from 'vitest/config';

// Generous, because no test measures speed: the time-out only ends a hang.
const patience = { testTimeout: 600_000, hookTimeout: 600_000 };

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
      {
        test: { ...patience, name: 'system', include: ['test/system/**/*.test.ts'], fileParallelism: false },
      },
    ],
  },
});
