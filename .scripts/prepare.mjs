// Installs the locked dependencies if they are missing or out of date, then builds if anything is newer than dist/.
// Its arguments are passed on to build.mjs.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

function changedAt(path) {
  const stats = statSync(join(root, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...readdirSync(join(root, path)).map((name) => changedAt(join(path, name))));
}

const isInstalling = process.env.npm_lifecycle_event === 'prepare';
const hasTools = existsSync(join(root, 'node_modules/esbuild'));
const isCurrent = changedAt('node_modules/.package-lock.json') + 5000 >= changedAt('package-lock.json');
if (!hasTools || !(isCurrent || isInstalling)) {
  console.error('Installing dependencies…');
  // `npm install -g git+…` runs this without dev dependencies, and hands its own flags down through the environment.
  const flags = [
    '--global=false',
    '--include=dev',
    '--dry-run=false',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
  ];
  execFileSync('npm', ['ci', '--prefix', root, ...flags], { cwd: root, stdio: ['ignore', 2, 2] });
}

const inputs = ['src', '.scripts', 'package.json', 'node_modules/.package-lock.json'];
const isStale = Math.max(...inputs.map(changedAt)) > changedAt('dist/THIRD-PARTY-LICENSES.txt');
const isDevBuild = existsSync(join(root, 'dist/dev.cjs'));
if (isStale || isDevBuild || process.argv.includes('--watch')) await import('./build.mjs');
