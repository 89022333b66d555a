// The tests drive real programs. As root with apt this installs the missing ones; otherwise it says how to.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { TOOL_SETS, unpackTools } from './unpack-tools.mjs';

const isInstalled = (program) =>
  (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, program)));

const tools = JSON.parse(readFileSync(new URL('tools.json', import.meta.url), 'utf8'));
const missing = () => Object.keys(tools).flatMap((program) => (isInstalled(program) ? [] : tools[program]));
const names = () => missing().map((tool) => tool.package);
const reasons = () => missing().map((tool) => `  ${tool.package.padEnd(12)} ${tool.for}`);

function fallShort(message) {
  console.error(`\n${message}\n`);
  if (process.env.CI !== 'true') return;
  console.error('With CI=true, that is a failure.');
  process.exit(1);
}

if (missing().length > 0 && process.getuid?.() === 0 && isInstalled('apt-get')) {
  console.error(['About to install these system packages with apt, for the tests:', ...reasons()].join('\n'));
  const options = {
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  };
  spawnSync('apt-get', ['update', '-qq'], options);
  spawnSync('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...names()], options);
}

if (missing().length > 0) {
  const install = `\nTo run them: sudo apt-get install ${names().join(' ')}`;
  fallShort(['Suites that need one of these packages are skipped:', ...reasons(), install].join('\n'));
}

const toolSet = process.env.PTUI_TEST_TOOLS ?? 'current';
if (toolSet !== 'system' && !Object.hasOwn(TOOL_SETS, toolSet)) {
  console.error(`PTUI_TEST_TOOLS is “${toolSet}”; it can be ${Object.keys(TOOL_SETS).join(', ')} or system.`);
  process.exit(2);
}
try {
  if (toolSet !== 'system') unpackTools(toolSet);
} catch (error) {
  fallShort(`The ${toolSet} task and timew could not be unpacked, so those on PATH are used: ${error.message}`);
}
