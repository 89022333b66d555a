import { readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import { COMPOSITOR_PATCHES } from './.scripts/plugins.mjs';

const ALL = ['test/**/*.test.{ts,tsx}'];
/** What takes long and is the same with any `task` and `timew`. `npm test` leaves it to `npm run test:long`. */
const LONG = ['test/**/*.long.test.ts'];
const CANVAS = ['test/canvas/**/*.test.ts'];
/** What needs the build, tmux or a browser, or takes many seconds. */
const SLOW = ['test/**/*.slow.test.{ts,tsx}', 'test/{canvas,cli,reliability,ui}/**/*.test.{ts,tsx}'];

/** The whole app in the test's process, against the real programs. Every test that is neither this nor slow is fast. */
const STORIES = ['test/{stories,journal}/**/*.test.ts'];

const IN_PROCESS = { env: { FAST_TESTS: '1' } };

const INK = /node_modules\/(ink|ink-[\w-]+|@inkjs\/ui|widest-line)\/.*\.js$/;

/** Ink with the compositor that the bundle gives it. Stock Ink takes several times as long for a frame. */
function compositor() {
  const load = (id) => {
    const [, patch] =
      Object.entries(COMPOSITOR_PATCHES).find(([module]) => id.endsWith(`node_modules/${module}`)) ?? [];
    if (patch) return patch();
    // Their source maps name files that are not shipped, and Vite would warn of each.
    return INK.test(id) ? readFileSync(id, 'utf8').replace(/^\/\/# sourceMappingURL=.*/m, '') : undefined;
  };
  return { name: 'with-compositor', enforce: 'pre', load };
}

export default defineConfig({
  resolve: {
    alias: [
      {
        find: /^\.\.\/\.\.\/src\/(commands\/registry|keymap\/context|state\/memory)\.ts$/,
        replacement: new URL('test/support/released-names.ts', import.meta.url).pathname,
      },
    ],
  },
  plugins: [compositor()],
  // React as it is in the bundle, which is also much quicker.
  oxc: { jsx: { development: false } },
  test: {
    env: { NODE_ENV: 'production' },
    server: { deps: { inline: [INK] } },
    experimental: { fsModuleCache: true },
    setupFiles: ['test/support/setup.ts'],
    // Generous, because they only bound how long a failure takes: no test waits for a time.
    testTimeout: 240_000,
    hookTimeout: 240_000,
    expect: { poll: { timeout: process.env.CI ? 60_000 : 15_000, interval: 20 } },
    maxWorkers: 3,
    // Files share a worker's modules, since loading the app and Ink takes longer than most files do.
    isolate: false,
    projects: [
      { extends: true, test: { name: 'fast', include: ALL, exclude: [...LONG, ...SLOW, ...STORIES], ...IN_PROCESS } },
      { extends: true, test: { name: 'stories', include: STORIES, exclude: SLOW, ...IN_PROCESS } },
      { extends: true, test: { name: 'slow', include: SLOW, exclude: [...LONG, ...CANVAS] } },
      // A file that needs a browser starts and closes its own.
      { extends: true, test: { name: 'canvas', include: CANVAS, exclude: LONG, isolate: true } },
      { extends: true, test: { name: 'long', include: LONG, isolate: true } },
    ],
  },
});
