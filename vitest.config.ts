import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: {
    alias: [
      {
        find: /^\.\.\/\.\.\/src\/(commands\/registry|keymap\/context|state\/memory)\.ts$/,
        replacement: new URL('test/support/released-names.ts', import.meta.url).pathname,
      },
    ],
  },
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    setupFiles: ['test/support/setup.ts'],
    // Generous, because they only bound how long a failure takes: no test waits for a time.
    testTimeout: 240_000,
    hookTimeout: 240_000,
    expect: { poll: { timeout: process.env.CI ? 60_000 : 15_000, interval: 20 } },
    maxWorkers: 3,
  },
});
