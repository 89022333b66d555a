// What the bundle changes in other packages, and why. A change that no longer applies fails the build.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Runs `findProblems` on the paths of all modules in a bundle that has otherwise been built. */
function check(bundle, findProblems) {
  bundle.onEnd(({ metafile }) => ({
    errors: (metafile ? findProblems(Object.keys(metafile.inputs)) : []).map((text) => ({ text })),
  }));
}

/** `patches` has, for each module below node_modules, a function from its text to its new text. */
const patching = (name, patches) => ({
  name,
  setup(bundle) {
    const filterOf = (module) => new RegExp(`node_modules/${module}$`);
    for (const [module, patch] of Object.entries(patches)) {
      bundle.onLoad({ filter: filterOf(module) }, ({ path }) => {
        const original = readFileSync(path, 'utf8');
        const contents = patch(original);
        return contents === original ? { errors: [{ text: `The patch of ${module} changes nothing` }] } : { contents };
      });
    }
    check(bundle, (inputs) =>
      Object.keys(patches)
        .filter((module) => !inputs.some((input) => filterOf(module).test(input)))
        .map((module) => `${module} is not in the bundle, so its patch does not apply`),
    );
  },
});

export const withoutUnusedInk = patching('without-unused-ink', {
  // ptui writes frames itself, and merely loading Ink's way of doing so sets up a segmenter, which takes 10 ms.
  'ink/build/line-update.js': () => 'export default undefined;',
  // Ink awaits at top level only to reach React's developer tools.
  'ink/build/reconciler.js': (text) => text.replace(/^if \(process\.env\['DEV'\] === 'true'\) \{$.*?^\}$/gms, ''),
});

const COMPOSITOR = JSON.stringify(fileURLToPath(new URL('../src/ui/compositor.ts', import.meta.url)));
const ours = (name) => () => `export { ${name} as default } from ${COMPOSITOR};`;

/** src/ui/compositor.ts explains this. */
export const COMPOSITOR_PATCHES = {
  'ink/build/output.js': ours('Output'),
  'ink/build/measure-text.js': ours('measureText'),
  'ink/build/sanitize-ansi.js': ours('sanitizeAnsi'),
  'widest-line/index.js': ours('widestLine'),
};
export const withCompositor = patching('with-compositor', COMPOSITOR_PATCHES);

/** For the canvas, each copy of which would carry all of chrono. It refuses the dates that only chrono reads. */
export const withoutChrono = patching('without-chrono', {
  'chrono-node/dist/esm/locales/en/index.js': () => 'export const parse = () => [];',
});

/** jsonc-parser fills tables of indents when it is loaded, for a formatter that ptui does not use. */
export const withoutJsoncFormatter = patching('without-jsonc-formatter', {
  'jsonc-parser/lib/esm/impl/format.js': () => 'export const format = undefined, isEOL = undefined;',
});

/** Packages that are large or slow to load, and that most runs never call; each with the exports that are used. */
export const DEFERRED = {
  '@alcalzone/ansi-tokenize': ['tokenize', 'styledCharsFromTokens', 'styledCharsToString'],
  'chrono-node/en': ['parse'],
  'cli-truncate': ['default'],
  diff: ['applyPatch', 'createPatch', 'structuredPatch'],
  execa: ['execa'],
  fuzzysort: ['default'],
  'iconv-lite': ['default'],
  luxon: ['DateTime', 'Info'],
  'proper-lockfile': ['default'],
  re2js: ['RE2JS'],
  strftime: ['default'],
  'string-width': ['default'],
  tar: ['create'],
  'terminal-size': ['default'],
  'wrap-ansi': ['default'],
};

/** Without the path of an entry point inside it. */
const packageOf = (name) => /^(?:@[^/]+\/)?[^/]+/.exec(name)[0];

export const fileOfDeferred = (name) => `${packageOf(name).replace(/^@.*\//, '')}.cjs`;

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

/** For the full bundle, which uses every deferred package. */
export const checkingDeferred = {
  name: 'checking-deferred',
  setup: (bundle) =>
    check(bundle, (inputs) =>
      Object.keys(DEFERRED).flatMap((name) => {
        const bundled = inputs.find((input) => input.includes(`node_modules/${packageOf(name)}/`));
        if (bundled) return `${name} is bundled although it is deferred: ${bundled}`;
        return inputs.includes(`deferred:${name}`) ? [] : `${name} is deferred, but nothing imports ${name}`;
      }),
    ),
};

/** Leaves out the commands that a list loads on demand, but for those in `kept`. The launcher sends no other here. */
export const withoutCommands = (list, kept = []) => ({
  name: 'without-commands',
  setup: (bundle) =>
    bundle.onResolve({ filter: /\.tsx?$/ }, ({ path, importer, kind }) =>
      kind === 'dynamic-import' && importer.endsWith(list) && !kept.includes(path) ? { external: true } : undefined,
    ),
});

/** Lets a module go, with all that it imports, from a bundle that calls none of it. */
export const droppable = (module) => ({
  name: 'droppable',
  setup: (bundle) =>
    bundle.onResolve({ filter: module }, ({ path, resolveDir }) => ({
      path: join(resolveDir, path),
      sideEffects: false,
    })),
});

/** For the bundle of the subcommands, which would still work with the app in it, but start slowly. */
export const checkingHeadless = {
  name: 'checking-headless',
  setup: (bundle) =>
    check(bundle, (inputs) =>
      inputs.some((input) => input.includes('node_modules/ink/')) ? ['Ink is in the headless bundle'] : [],
    ),
};
