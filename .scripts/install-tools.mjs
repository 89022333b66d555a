// The tests drive real programs. As root with apt this installs the missing ones; otherwise it says how to.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const isInstalled = (program) =>
  (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, program)));

const packageOf = JSON.parse(readFileSync(new URL('tools.json', import.meta.url), 'utf8'));
for (const program of process.argv.slice(2)) packageOf[program] ??= program;
const missing = () => Object.keys(packageOf).flatMap((program) => (isInstalled(program) ? [] : packageOf[program]));

if (missing().length > 0 && process.getuid?.() === 0 && isInstalled('apt-get')) {
  console.error(`Installing ${missing().join(', ')}…`);
  const options = {
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  };
  spawnSync('apt-get', ['update', '-qq'], options);
  spawnSync('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...missing()], options);
}

if (missing().length > 0) {
  console.error(
    `\nSuites that need a missing program are skipped. To run them:\n\n  sudo apt-get install ${missing().join(' ')}\n`,
  );
  if (process.env.CI === 'true') {
    console.error('With CI=true, a skipped suite is a failure.');
    process.exit(1);
  }
}
