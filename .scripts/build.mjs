// Bundles ptui into dist/, or into the folder given. All that it needs at run time is in the bundle.
// With --stock-ink, Ink's compositor is left alone, for the test that compares the two.
// With --watch, it makes a development build, and makes it again on each save.
import { createCipheriv } from 'node:crypto';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { build, context } from 'esbuild';
import {
  checkingDeferred,
  checkingHeadless,
  DEFERRED,
  deferring,
  droppable,
  fileOfDeferred,
  withCompositor,
  withoutChrono,
  withoutCommands,
  withoutJsoncFormatter,
  withoutUnusedInk,
} from './plugins.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const { values, positionals } = parseArgs({
  options: { 'stock-ink': { type: 'boolean' }, watch: { type: 'boolean' } },
  allowPositionals: true,
});
const dist = resolve(root, positionals[0] ?? 'dist');

const shared = { absWorkingDir: root, bundle: true, metafile: true, legalComments: 'none', logLevel: 'error' };
const forNode = { ...shared, platform: 'node', target: 'node20', format: 'cjs' };

/** A function of `require` and its own URL, as src/cli/launcher.ts expects. It is ASCII, which halves its size in memory. */
const main = {
  ...forNode,
  entryPoints: ['src/cli/bin.ts'],
  outfile: join(dist, 'main.js'),
  plugins: [withoutUnusedInk, deferring, checkingDeferred, ...(values['stock-ink'] ? [] : [withCompositor])],
  mainFields: ['module', 'main'],
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 500,
  supported: { 'dynamic-import': false },
  alias: {
    'yoga-layout/load': './node_modules/yoga-layout/dist/src/load.js',
    'yoga-layout': './src/ui/yoga.ts',
    chalk: 'chalk',
  },
  // Given a `fetch`, Yoga would load Node's HTTP client just to decode its own WebAssembly.
  define: {
    fetch: 'undefined',
    'process.env.NODE_ENV': '"production"',
    'process.env.DEV': '""',
    'import.meta.url': 'bundleUrl',
  },
  banner: { js: '(function (require, bundleUrl) {' },
  footer: { js: '})' },
};

/** The same without the full-screen app, which is most of what there is to load. */
const headless = {
  ...main,
  outfile: join(dist, 'headless.js'),
  external: ['./app.ts'],
  plugins: [deferring, checkingHeadless, withoutJsoncFormatter],
};

const shell = {
  ...headless,
  entryPoints: ['src/cli/shell/bin.ts'],
  outfile: join(dist, 'task.js'),
  external: ['./app.ts', './capture.ts'],
  plugins: [
    withoutCommands(['cli/subcommands.ts', 'cli/egt-subcommands.ts'], ['./completion.ts']),
    ...headless.plugins,
  ],
};

/** All of ptui-task, with Ink. */
const capture = {
  ...shell,
  outfile: join(dist, 'capture.js'),
  external: ['./app.ts'],
  plugins: [
    withoutCommands(['cli/subcommands.ts', 'cli/egt-subcommands.ts'], ['./completion.ts']),
    ...main.plugins.filter((plugin) => plugin !== checkingDeferred),
  ],
};

/** An add needs no view, and is what people wait for most often. */
const add = {
  ...shell,
  outfile: join(dist, 'add.js'),
  plugins: [withoutCommands('cli/shell/commands.ts', ['./adding.ts']), ...shell.plugins],
};

const launchers = ['ptui', 'ptui-task'].map((program) => ({
  ...forNode,
  entryPoints: ['src/cli/launcher.ts'],
  outfile: join(dist, `${program}.cjs`),
  minifySyntax: true,
  plugins: [droppable(/status\/kept\.ts$/)],
  define: { 'import.meta.url': 'bundleUrl', PROGRAM: JSON.stringify(program) },
  banner: { js: '#!/usr/bin/env node\nconst bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
}));
const [launcher] = launchers;

/** Node applies source maps only to modules that it loads itself, and only to those loaded after they are turned on. */
const DEV_LAUNCHER = "#!/usr/bin/env node\nprocess.setSourceMapsEnabled(true);\nrequire('./dev.cjs');\n";

function finishDevBuild({ errors }) {
  if (errors.length > 0) return;
  writeFileSync(launcher.outfile, DEV_LAUNCHER, { mode: 0o755 });
  console.error(`${new Date().toLocaleTimeString()} Built. Run it with: node ${relative('.', launcher.outfile)}`);
}

/** .scripts/prepare.mjs takes dev.cjs as the sign of a development build. */
const dev = {
  ...main,
  outfile: join(dist, 'dev.cjs'),
  plugins: [...main.plugins, { name: 'dev-launcher', setup: (bundle) => bundle.onEnd(finishDevBuild) }],
  sourcemap: true,
  minifyWhitespace: false,
  minifySyntax: false,
  banner: { js: 'const bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
  footer: {},
};

const canvas = {
  ...shared,
  entryPoints: ['src/canvas/page.ts', 'src/canvas/page.css'],
  outdir: dist,
  entryNames: 'canvas',
  plugins: [withoutChrono],
  target: 'es2022',
  minify: true,
};

const deferred = Object.entries(DEFERRED).map(([name, exports]) => ({
  ...forNode,
  stdin: { contents: `export { ${exports.join(', ')} } from '${name}';`, resolveDir: root },
  outfile: join(dist, fileOfDeferred(name)),
  minify: true,
}));

/** esbuild leaves regular expressions as they are written. */
function escapeToAscii(file) {
  const ascii = readFileSync(file, 'utf8').replace(
    /[^\0-\x7f]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  writeFileSync(file, ascii);
  return ascii;
}

/** Compiles every function ahead. The flag must be back to its default for V8 to accept the result later. */
function writeBytecode(file) {
  const source = escapeToAscii(file);
  setFlagsFromString('--no-lazy');
  const script = new Script(source, { filename: file });
  setFlagsFromString('--lazy');
  const code = script.createCachedData();
  // The checksum that src/cli/launcher.ts verifies.
  const gmac = createCipheriv('aes-128-gcm', Buffer.alloc(16), Buffer.alloc(12));
  gmac
    .setAAD(Buffer.from(process.version + process.arch))
    .setAAD(Buffer.from(source))
    .setAAD(code)
    .final();
  writeFileSync(file.replace(/js$/, 'bytecode'), Buffer.concat([code, gmac.getAuthTag()]));
}

function writeLicences(results) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const packages = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const notices = [...packages].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));
    const file = readdirSync(join(root, folder)).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(root, folder, file), 'utf8') : ''}`;
  });
  writeFileSync(join(dist, 'THIRD-PARTY-LICENSES.txt'), notices.join(`\n${'-'.repeat(80)}\n`));
}

rmSync(dist, { recursive: true, force: true });
if (values.watch) {
  await Promise.all(deferred.map((options) => build(options)));
  for (const options of [dev, canvas]) await (await context(options)).watch();
} else {
  const results = await Promise.all(
    [main, headless, shell, add, capture, ...launchers, canvas, ...deferred].map((options) => build(options)),
  );
  for (const { outfile } of launchers) chmodSync(outfile, 0o755);
  for (const { outfile } of [main, headless, shell, add, capture]) writeBytecode(outfile);
  // Last, because .scripts/prepare.mjs takes this file as the sign of a finished build.
  writeLicences(results);
}
