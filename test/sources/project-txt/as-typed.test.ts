import { describe, expect, it } from 'vitest';
import { problemsOf } from '../../../src/state/problems.ts';
import { ENTER, opened } from '../../views/driving.ts';

const problems = (ui) => problemsOf(ui.state()).map(({ line, message }) => `${line}: ${message}`);
const tasks = (ui) => ui.state().sources[0].content.tasks.map(({ fields }) => [fields.description, fields.annotations]);

describe.each(['- ', '  * ', '+\t', '• '])('tasks after the bullet %j', (bullet) => {
  const text = (...lines) => lines.map((line) => `${bullet}${line}\n`).join('');

  it('have no note of it, and keep it through edits', async () => {
    const ui = await opened({ 'project.txt': text('^[ ] one', '^[ ] two', '^[ ] three') });
    expect(tasks(ui)).toEqual(['one', 'two', 'three'].map((name) => [name, undefined]));
    ui.press(`ggxmtwice${ENTER}Jafour${ENTER}d`);
    await ui.settle();
    expect(ui.home.read('project.txt')).toBe(text('^[ ] three', '^[ ] twice', '^[x] four'));
  });
});

it('reads tasks in a numbered list, and a dash of its own as a note', async () => {
  const ui = await opened({ 'project.txt': '1. ^[ ] one\n   - a note\n2) ^[ ] two\n' });
  expect(tasks(ui)).toEqual([
    ['one', [{ description: '- a note' }]],
    ['two', undefined],
  ]);
});

it.each(['1d 4h', '1d  4h 30m', '2h 15 min', '1d + 4h'])(
  'reports the effort %s, of which only a part counts',
  async (effort) => {
    const ui = await opened({ 'project.txt': `^[ ] buy ^~1h 4 hinges\n^[ ] dig ^~${effort}\n` });
    expect(problems(ui)).toEqual([expect.stringMatching(/^2: Only \dd?h? is read as the effort.*without spaces/)]);
  },
);

it.each(['[ ] milk', '- [x] milk', '[] milk'])('suggests the marker for a list of %j', async (line) => {
  const ui = await opened({ 'project.txt': `Shopping\n${line}\n${line}\n` });
  expect(problems(ui)).toEqual([expect.stringMatching(/^2: .*1 more.*\^\[ \]/)]);
  expect(ui.pane()).toContain('^[ ]');
});

it('finds the tasks of a person by that person’s tag, and never writes it to them', async () => {
  const text = '^/ Ada ^#ada ^@plumber\n^[ ] tap ^>#ada\n^[ ] door\n';
  const ui = await opened({ 'project.txt': text }, { filter: '+plumber' });
  expect(ui.listed()).toEqual(['tap']);
  ui.press(`m+wet${ENTER}`);
  await ui.settle();
  expect(ui.home.read('project.txt')).toBe(text.replace('^>#ada', '^>#ada ^@wet'));
});
