import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const LAYERS = [
  'codec',
  'dsp',
  'bench',
  'tester',
  'measure',
  'spec',
  'report',
  'run',
  'cli',
  'station',
  'api',
  'devices',
  'steps',
];

/** Forbids `folder` to import any layer but its own and the `allowed` ones. */
function layer(folder, allowed) {
  const forbidden = LAYERS.filter((name) => !allowed.includes(name) && !folder.split('/').includes(name));
  const regex = `^(\\.\\./)+(src/)?(${forbidden.join('|')})(/|$)`;
  const message = `${folder} may import only: ${allowed.join(', ') || 'itself'}. See docs/architecture.md.`;
  return {
    files: [`${folder}/**/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
  };
}

export default defineConfig(
  { ignores: ['dist', 'reports'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['{src,steps,devices,benchmarks}/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    files: ['**/*.{js,mjs,cjs}'],
    languageOptions: {
      globals: Object.fromEntries(
        ['require', 'module', 'process', 'console', '__dirname', 'Buffer'].map((name) => [name, 'readonly']),
      ),
    },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  layer('src/codec', []),
  layer('src/dsp', ['codec']),
  layer('src/bench', ['codec', 'dsp']),
  layer('src/spec', ['codec', 'bench']),
  layer('src/tester', ['codec', 'dsp', 'bench', 'spec']),
  layer('src/measure', ['codec', 'dsp', 'bench', 'spec']),
  layer('src/report', ['codec', 'dsp', 'bench', 'spec']),
  layer('src/api', ['codec', 'dsp', 'bench', 'tester', 'measure']),
  layer('devices', ['codec', 'dsp', 'bench']),
  layer('steps', ['codec', 'bench', 'spec', 'tester', 'measure']),
);
