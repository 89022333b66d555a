// What the bundle changes in other packages, and why.
import { readFileSync } from 'node:fs';

export const withoutUnusedInk = {
  name: 'without-unused-ink',
  setup(bundle) {
    // ptui writes frames itself, and merely loading Ink's way of doing so sets up a segmenter, which takes 10 ms.
    bundle.onLoad({ filter: /ink\/build\/line-update\.js$/ }, () => ({ contents: 'export default undefined;' }));
    // Ink awaits at top level only to reach React's developer tools.
    bundle.onLoad({ filter: /ink\/build\/reconciler\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/^if \(process\.env\['DEV'\] === 'true'\) \{$.*?^\}$/gms, ''),
    }));
  },
};

const COMPOSITOR = {
  'ink/build/output.js': 'Output',
  'ink/build/measure-text.js': 'measureText',
  'ink/build/sanitize-ansi.js': 'sanitizeAnsi',
  'widest-line/index.js': 'widestLine',
};

/** src/ui/compositor.ts explains this. */
export const withCompositor = {
  name: 'with-compositor',
  setup(bundle) {
    for (const [module, name] of Object.entries(COMPOSITOR)) {
      bundle.onLoad({ filter: new RegExp(`node_modules/${module}$`) }, () => ({
        contents: `export { ${name} as default } from './src/ui/compositor.ts';`,
        resolveDir: bundle.initialOptions.absWorkingDir,
      }));
    }
  },
};

/** Packages that are large or slow to load, and that most runs never call; each with the exports that are used. */
export const DEFERRED = {
  '@alcalzone/ansi-tokenize': ['tokenize', 'styledCharsFromTokens', 'styledCharsToString'],
  'cli-truncate': ['default'],
  diff: ['applyPatch', 'createPatch', 'structuredPatch'],
  execa: ['execa'],
  fuzzysort: ['default'],
  'iconv-lite': ['default'],
  luxon: ['DateTime', 'Info'],
  'proper-lockfile': ['default'],
  re2js: ['RE2JS'],
  'string-width': ['default'],
  tar: ['create'],
  'terminal-size': ['default'],
  'wrap-ansi': ['default'],
};

export const fileOfDeferred = (name) => `${name.replace(/^@.*\//, '')}.cjs`;

/** Gives each of their exports a stand-in that loads the package, from a file of its own, when it is first touched. */
export const deferring = {
  name: 'deferring',
  setup(bundle) {
    bundle.onResolve({ filter: /^\.\/[\w-]+\.cjs$/, namespace: 'deferred' }, () => ({ external: true }));
    bundle.onResolve({ filter: new RegExp(`^(${Object.keys(DEFERRED).join('|')})$`) }, ({ path }) => ({
      path,
      namespace: 'deferred',
    }));
    bundle.onLoad({ filter: /./, namespace: 'deferred' }, ({ path }) => ({
      contents: `
        let loaded;
        const real = (name) => (loaded ??= require('./${fileOfDeferred(path)}'))[name];
        const standIn = (name) => new Proxy(() => {}, { get: (_, key) => real(name)[key], apply: (_, __, args) => real(name)(...args) });
        ${DEFERRED[path].map((name) => `const _${name} = standIn('${name}'); export { _${name} as ${name} };`).join('\n')}`,
    }));
  },
};
