// Runs a TypeScript file, which Node 20 cannot do by itself: node .scripts/run-typescript.mjs FILE [ARGS…]
import { rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';

const [file] = process.argv.splice(2, 1);
// Beside its source, so that packages and relative paths resolve as they would there.
const outfile = resolve(join(dirname(file), `.compiled-${process.pid}.mjs`));
buildSync({ entryPoints: [file], outfile, bundle: true, platform: 'node', format: 'esm', packages: 'external' });
process.on('exit', () => rmSync(outfile));
await import(pathToFileURL(outfile));
