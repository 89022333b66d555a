import { defineConfig } from 'vitest/config';

const ALL = ['test/**/*.test.{ts,tsx}'];
/** What needs the build, tmux or a browser, or takes many seconds. Every other test is fast. */
const SLOW = [
  'test/**/*.slow.test.{ts,tsx}',
  'test/{canvas,cli,reliability}/**/*.test.{ts,tsx}',
  'test/{package,ui/compositor}.test.ts',
];

export default defineConfig({
  test: {
    setupFiles: ['test/support/setup.ts'],
    // Generous, because they only bound how long a failure takes: no test waits for a time.
    testTimeout: 240_000,
    hookTimeout: 240_000,
    expect: { poll: { timeout: process.env.CI ? 60_000 : 15_000, interval: 20 } },
    maxWorkers: 3,
    projects: [
      // Files share a worker's modules, since loading the app and Ink takes longer than most files do.
      { extends: true, test: { name: 'fast', include: ALL, exclude: SLOW, isolate: false, env: { FAST_TESTS: '1' } } },
      { extends: true, test: { name: 'slow', include: SLOW } },
    ],
  },
});
