// Bundles ptui into dist/. Everything that it needs at run time is in the bundle.
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');

const shared = {
  absWorkingDir: root,
  bundle: true,
  metafile: true,
  legalComments: 'none',
  logLevel: 'error',
};

/** Ink awaits at top level only to reach React's developer tools, which the bundle leaves out. */
const withoutDevTools = {
  name: 'without-dev-tools',
  setup(bundle) {
    bundle.onLoad({ filter: /ink[\\/]build[\\/]reconciler\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/^if \(process\.env\['DEV'\] === 'true'\) \{$.*?^\}$/gms, ''),
    }));
  },
};

const forNode = {
  ...shared,
  plugins: [withoutDevTools],
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  mainFields: ['module', 'main'],
  alias: {
    'yoga-layout/load': './node_modules/yoga-layout/dist/src/load.js',
    'yoga-layout': './src/ui/yoga.ts',
    chalk: 'chalk',
  },
  define: { 'process.env.NODE_ENV': '"production"', 'process.env.DEV': '""', 'import.meta.url': 'bundleUrl' },
};

const bundleUrl = 'const bundleUrl = require("node:url").pathToFileURL(__filename).href;';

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
const results = await Promise.all([
  build({
    ...forNode,
    entryPoints: ['src/cli/bin.ts'],
    outfile: 'dist/ptui.cjs',
    banner: { js: `#!/usr/bin/env node\n${bundleUrl}` },
  }),
]);
chmodSync(join(dist, 'ptui.cjs'), 0o755);
writeLicences(results);
