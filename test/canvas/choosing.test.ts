import { expect, it } from 'vitest';
import { choicesOf, replyTo } from '../../src/cli/project-selector.ts';
import { scratch } from '../support/home.ts';
import { openTerminal, ptuiCommand } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

const TASKS = [
  { description: 'a', project: 'web.api', tags: ['f'] },
  { description: 'b', project: 'web', tags: ['x'] },
  { description: 'c', project: 'home' },
  { description: 'd', tags: ['x'] },
];
const CANVAS = ['canvas', '--no-open', '-o', 'page.html'];

function placedIn(home) {
  const { tasks, placed } = JSON.parse(/id="payload".*?>(.*?)<\/script>/.exec(home.read('page.html'))[1]);
  return tasks.flatMap(({ uuid, fields }) => (placed.includes(uuid) ? fields.description : [])).join('');
}

it.each([
  ['1, 3-4 3', { picked: [{ name: 'home' }, { name: 'web.api' }, { name: '' }] }],
  ['WEB', { listed: [{ number: 2, tasks: 2 }, { number: 3 }] }],
  ['/1', { problem: 'No project has “1” in its name' }],
  ...['0', '5', '3-2', '1-'].map((word) => [word, { problem: `“${word}” is not a number or a range from 1 to 4` }]),
])('the selector understands %s', (answer, reply) => {
  const choices = choicesOf(TASKS.map((fields) => ({ fields })));
  expect(replyTo(answer, choices, choices)).toMatchObject(reply);
});

describeWith(['task', 'tmux'], 'what ptui canvas lays out', () => {
  it('takes --filter and -f, and a -f without a value for a tag to leave out', () => {
    const home = scratch().taskwarrior(TASKS);
    const placed = (...args) => home.ptui([...CANVAS, ...args]).stderr || placedIn(home);
    expect([
      placed('-f', 'project:web +x', 'home'),
      placed('--filter', '+f or +x', 'tags.hasnt:f'),
      placed('-f'),
      placed('-f', '--filter=project:web'),
      placed('--selector'),
    ]).toEqual(['bc', 'bd', 'bcd', 'b', expect.stringContaining('--selector needs a terminal')]);
  });

  it('picks projects in the terminal, and writes nothing if cancelled', async () => {
    const home = scratch().taskwarrior(TASKS);
    const run = `${ptuiCommand([...CANVAS, '--selector'])}; echo "exit $?"`;
    const terminal = openTerminal(home, `${run}; ls page.html; ${run}; read -r line`);
    await terminal.sees('text to search for:');
    terminal.type('\x03');
    await terminal.sees(/no page was written\nexit 1\n.*No such file.*text to search for:/s);
    terminal.type('9\rweb\rall\r');
    await terminal.sees('exit 0');
    expect(placedIn(home)).toBe('ab');
  });
});
