import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { inProcess } from '../support/session.ts';
import { describeWith } from '../support/tools.ts';

const UDAS = 'uda.review.type=date\nuda.seen.type=date\nuda.cost.type=numeric\nuda.effort.type=duration';

/** Moves the only task to the other source, and gives what was listed first. */
async function move(home) {
  const { app, runOn, press, settle } = await inProcess(home);
  const { sources } = app.store.state;
  const [{ uuid }] = sources.flatMap(({ content }) => content.tasks);
  runOn([uuid], 'MoveToSource', sources.find(({ content }) => content.tasks.length === 0).source.label);
  const listed = app.store.state.overlays.at(-1)?.details ?? [];
  if (listed.length > 0) press('y');
  await settle();
  return listed.join('\n');
}

describeWith(['task'], 'a move', () => {
  it('lists what only the file holds', async () => {
    const home = scratch({ 'project.txt': '^[ ] paint ^#wall ^!soon ^~lots\n^>#nobody ^<#nothing\n' }).taskwarrior();
    const listed = await move(home);
    for (const word of ['#wall', 'soon', 'lots', '#nobody', '#nothing']) expect(listed).toMatch(word);
  });

  it('writes a date UDA as a date, and lists the time of day of wait', async () => {
    const task = { description: 'paint', review: '20310310T083000Z', wait: '20200310T083000Z' };
    const home = scratch({ 'project.txt': '' }).taskwarrior([task], UDAS);
    expect(await move(home)).toMatch('time of day');
    expect(home.read('project.txt')).toMatch('^@review:2031-03-10T08:30');
  });

  it('gives a label the type of its UDA, or lists it', async () => {
    const plan = '^[ ] paint ^@review:2031-03-10T08:30 ^@seen:lately ^@cost:much ^~1d4h\n';
    const home = scratch({ 'project.txt': plan }).taskwarrior([], UDAS);
    expect(await move(home)).toMatch(/lately[\s\S]*much/);
    expect(home.tasks()).toMatchObject([{ review: '20310310T083000Z', effort: 'P1DT4H' }]);
  });

  it('is like a typed edit, in which a date UDA stays a date too', async () => {
    const home = scratch({ 'project.txt': '^[ ] paint\n' }).taskwarrior([], UDAS);
    const { app, settle } = await inProcess(home);
    app.dispatch({ command: 'Modify', argument: 'review:2031-03-10' });
    await settle();
    expect(home.read('project.txt')).toBe('^[ ] paint ^@review:2031-03-10\n');
  });
});

describeWith(['task'], 'a date UDA in a plan', () => {
  it.each(['Add', 'Log'])('is written as a date by %s', async (command) => {
    const home = scratch({ 'project.txt': '' }).taskwarrior([], UDAS);
    const { app, press, settle } = await inProcess(home);
    app.dispatch({ command });
    app.dispatch({ command: 'NextDestination' });
    press('paint review:2031-03-10\r');
    await settle();
    expect(home.read('project.txt')).toMatch(/paint \^@review:2031-03-10\n/);
  });

  it('is no clash if another program has set the date that is being typed', async () => {
    const home = scratch({ 'project.txt': '^[ ] paint\n' }).taskwarrior([], UDAS);
    const { app, press } = await inProcess(home);
    app.dispatch({ command: 'Modify' });
    home.write('project.txt', '^[ ] paint ^@review:2031-03-10\n');
    await app.loader.refresh();
    press('review:2031-03-10\r');
    expect(app.store.state.overlays).toEqual([]);
  });
});
