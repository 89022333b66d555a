import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import { scriptFor } from '../../src/commands/shell-command.ts';
import { targetsOf } from '../../src/state/cursor.ts';
import { ENTER, opened, planOf } from '../views/driving.ts';

it.each([
  ['task info ', 'task info "$@"'],
  ["awk '{print $1}'", `awk '{print $1}' "$@"`],
  ['task "$@" export | jq .', 'task "$@" export | jq .'],
  [`echo "it's $1, isn't it"`, `echo "it's $1, isn't it"`],
  ['make;', 'make;'],
])('the shell command %j runs as %j', (line, script) => expect(scriptFor(line)).toBe(script));

it('| gives a command the uuids of the marked tasks and none of their text, then reads the sources', async () => {
  const ui = await opened({ 'project.txt': planOf('ant $(: >owned)', 'bee') });
  ui.app.terminal.lend = (work) => work();
  ui.press('V');
  const uuids = targetsOf(ui.state()).map(({ uuid }) => uuid);
  ui.press(`|echo '^[ ] cat' >>project.txt; echo >got${ENTER}`);
  await expect.poll(ui.listed, { timeout: 15_000 }).toContain('cat');
  await expect.poll(() => existsSync(ui.home.path('got')) && ui.home.read('got')).toBe(`${uuids.join(' ')}\n`);
  expect(existsSync(ui.home.path('owned'))).toBe(false);
});
