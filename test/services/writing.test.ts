import { mkdirSync, rmSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { scopeOf, stagedChanges } from '../../src/services/board.ts';
import { changeFor, creationOf } from '../../src/services/changes.ts';
import { initialData } from '../../src/services/data.ts';
import { servicesOn } from '../../src/services/services.ts';
import { stagedSummaries, stageScripts, withoutStaged, withStaged } from '../../src/services/stage.ts';
import { stacksOf } from '../../src/services/step.ts';
import { DataStore } from '../../src/services/store.ts';
import { writesFor } from '../../src/services/writes.ts';
import { findSources } from '../../src/sources/discovery.ts';
import { loadConfig } from '../../src/system/config.ts';
import { scratch } from '../support/home.ts';

const PLAN = '# Shed\n^[ ] dig ^#dig\n^[ ] pour ^<#dig\n';
const NOTES = 'Name: garden\n\n - weed\n';

/** The services alone, with nothing of a screen. */
async function started() {
  const home = scratch({ 'project.txt': PLAN, 'garden.egt': NOTES });
  home.only();
  home.adopt();
  const { config } = await loadConfig();
  const { sources } = await findSources({ paths: [], taskwarrior: false }, config);
  const store = new DataStore(initialData(config));
  const { loader, writer } = servicesOn(store, sources);
  onTestFinished(() => {
    loader.stop();
    return writer.idle();
  });
  await loader.start(Promise.resolve()).loaded;
  const tasks = () => scopeOf(store.state).board.tasks;
  const task = (name) => tasks().find(({ fields }) => fields.description === name);
  const reverse = (direction) => {
    const step = stacksOf(store.state.history)[direction].at(-1);
    return step && writer.reverse(step, direction);
  };
  return {
    home,
    store,
    loader,
    writer,
    task,
    plan: sources.find(({ id }) => id === task('dig').source),
    names: () =>
      tasks()
        .map(({ fields }) => fields.description)
        .sort(),
    change: (name, patch) => changeFor(store.state, task(name), patch),
    write: (...changes) => writer.submit('Edited', writesFor(changes)),
    undo: () => reverse('undo'),
    redo: () => reverse('redo'),
  };
}

describe('loading', () => {
  it('puts the tasks of all files on one board', async () => {
    const { store, names, task } = await started();
    expect(names()).toEqual(['dig', 'pour', 'weed']);
    expect([task('pour').blocked, task('weed').fields.project]).toEqual([true, 'garden']);
    expect(store.state.sources.filter(({ loading, failure }) => loading || failure)).toEqual([]);
  });

  it('follows a file that another program changes', async () => {
    const { home, loader, names } = await started();
    home.write('garden.egt', `${NOTES} - mow\n`);
    await loader.refresh();
    expect(names()).toContain('mow');
  });

  it('keeps the tasks of a file that can no longer be read, and recovers', async () => {
    const { home, store, loader, names } = await started();
    const failures = () => store.state.sources.flatMap(({ failure }) => failure ?? []);
    rmSync(home.path('project.txt'));
    mkdirSync(home.path('project.txt'));
    await loader.refresh();
    expect(failures()).toEqual([expect.stringContaining('project.txt')]);
    expect(names()).toEqual(['dig', 'pour', 'weed']);
    rmSync(home.path('project.txt'), { recursive: true });
    home.write('project.txt', '^[ ] rest\n');
    await loader.refresh();
    expect([failures(), names()]).toEqual([[], ['rest', 'weed']]);
  });
});

describe('writing', () => {
  it('shows an edit before it is stored', async () => {
    const { home, task, change, write } = await started();
    const result = write(change('dig', { status: 'completed' }));
    expect([task('pour').blocked, home.read('project.txt')]).toEqual([false, PLAN]);
    expect((await result).failure).toBeUndefined();
    expect(home.read('project.txt')).toBe(PLAN.replace('[ ] dig', '[x] dig'));
  });

  it('undoes and redoes an edit of two files as one step', async () => {
    const { home, change, write, undo, redo } = await started();
    const files = () => [home.read('project.txt'), home.read('garden.egt')];
    await write(change('dig', { description: 'drill' }), change('weed', { description: 'water' }));
    const edited = [PLAN.replace('] dig', '] drill'), NOTES.replace('weed', 'water')];
    expect(files()).toEqual(edited);
    await undo();
    expect(files()).toEqual([PLAN, NOTES]);
    expect(undo()).toBeUndefined();
    await redo();
    expect(files()).toEqual(edited);
  });

  it('undoes an edit that is not stored yet', async () => {
    const { home, store, plan, names, write, undo } = await started();
    void write(creationOf(store.state, plan, { description: 'roof', status: 'pending' }));
    expect(names()).toContain('roof');
    const undone = undo();
    expect(names()).not.toContain('roof');
    expect((await undone).failure).toBeUndefined();
    expect(home.read('project.txt')).toBe(PLAN);
  });

  it('has nothing to redo after a new edit', async () => {
    const { change, write, undo, redo } = await started();
    await write(change('dig', { description: 'drill' }));
    await undo();
    await write(change('weed', { description: 'water' }));
    expect(redo()).toBeUndefined();
  });

  it('leaves another program’s lines alone when it undoes', async () => {
    const { home, change, write, undo } = await started();
    await write(change('dig', { status: 'completed' }));
    home.write('project.txt', `${home.read('project.txt')}^[ ] roof\n`);
    await undo();
    expect(home.read('project.txt')).toBe(`${PLAN}^[ ] roof\n`);
  });
});

describe('a refusal', () => {
  it('of a task that has gone from its file takes the edit off the board, and leaves nothing to undo', async () => {
    const { home, names, change, write, undo } = await started();
    const late = change('pour', { description: 'cast' });
    home.write('project.txt', '^[ ] dig ^#dig\n');
    expect((await write(late)).failure).toMatch(/pour|project\.txt/);
    expect(home.read('project.txt')).toBe('^[ ] dig ^#dig\n');
    expect(names()).not.toContain('cast');
    expect(undo()).toBeUndefined();
  });

  it('stops the step there, and undo takes back the part that was stored', async () => {
    const { home, plan, writer, change, undo } = await started();
    const { failure } = await writer.submit('Edited', [
      ...writesFor([change('dig', { description: 'drill' })]),
      { kind: 'file', source: plan.id, action: { name: 'startEntry', at: 0 } },
      ...writesFor([change('weed', { description: 'water' })]),
    ]);
    expect(failure).toBe('Wrote 1 of 2 changes. project.txt cannot do that');
    expect([home.read('project.txt'), home.read('garden.egt')]).toEqual([expect.stringContaining('drill'), NOTES]);
    await undo();
    expect(home.read('project.txt')).toBe(PLAN);
  });

  it('comes before any write for a link that cannot be stored', async () => {
    const { task, change } = await started();
    const link = (name, other) => () => change(name, { depends: [task(other).uuid] });
    expect(link('dig', 'dig')).toThrow('cannot depend on itself');
    expect(link('dig', 'pour')).toThrow(/cycle|circle|already/);
    expect(link('dig', 'weed')).toThrow('neither can store a dependency');
  });
});

describe('the stage', () => {
  async function staging() {
    const services = await started();
    const { store, change } = services;
    const stage = (name, patch) => store.set({ stage: withStaged(store.state, 'Edited', [change(name, patch)]) });
    return { ...services, stage };
  }

  it('merges the edits of a task, shows them and writes nothing', async () => {
    const { home, store, writer, task, stage } = await staging();
    stage('dig', { description: 'drill' });
    stage('drill', { description: 'bore' });
    await writer.idle();
    expect(task('bore').staged).toBe('changed');
    expect(stagedSummaries(store.state)).toEqual(['modify “dig” (description)']);
    expect(stageScripts(store.state).join('')).toContain('+^[ ] bore ^#dig');
    expect(home.read('project.txt')).toBe(PLAN);
  });

  it('keeps a task on the board whose removal is staged', async () => {
    const { task, stage } = await staging();
    stage('pour', { status: 'deleted' });
    expect(task('pour')).toMatchObject({ staged: 'finished', status: 'deleted' });
  });

  it('drops one change and keeps the rest', async () => {
    const { store, task, names, stage } = await staging();
    stage('dig', { description: 'drill' });
    stage('weed', { description: 'water' });
    const dropped = stagedChanges(store.state).find((it) => it.task.uuid === task('drill').uuid);
    store.set({ stage: withoutStaged(store.state, 'Dropped', dropped) });
    expect(names()).toEqual(['dig', 'pour', 'water']);
  });

  it('gives no script once a staged task has gone', async () => {
    const { home, store, loader, stage } = await staging();
    stage('pour', { description: 'cast' });
    home.write('project.txt', '^[ ] dig ^#dig\n');
    await loader.refresh();
    expect(() => stageScripts(store.state)).toThrow('drop or edit that entry first');
  });
});
