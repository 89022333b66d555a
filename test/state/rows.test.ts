import { describe, expect, it } from 'vitest';
import { withFilters } from '../../src/state/cursor.ts';
import { filterProblems } from '../../src/state/rows.ts';
import { ENTER, ESC, opened } from '../views/driving.ts';

const FILES = {
  'shed.project.txt': '^[ ] dig\n^[ ] Dig deeper ^!2020-01-01\n^[x] draw\n',
  'garden.egt': 'Name: garden\n\n - weed\n',
};

describe('the rows', () => {
  it('are the open tasks, the most urgent first', async () => {
    const { listed } = await opened(FILES);
    expect([listed()[0], listed().slice(1).sort()]).toEqual(['Dig deeper', ['dig', 'weed']]);
  });

  it.each([
    [{ filter: 'dig' }, ['Dig deeper', 'dig']],
    [{ filter: 'Dig' }, ['Dig deeper']],
    [{ filter: 'limit:1' }, ['Dig deeper']],
    [{ filter: 'status:completed' }, ['draw']],
    [{ project: 'garden' }, ['weed']],
    [{ dropdowns: { status: 'Completed' } }, ['draw']],
    [{ dropdowns: { due: 'Overdue' } }, ['Dig deeper']],
    [{ filter: 'dig', dropdowns: { due: 'Undated' } }, ['dig']],
  ])('are narrowed by %j', async (filters, names) => {
    const { app, state, listed } = await opened(FILES);
    app.store.set(withFilters(state(), filters));
    expect(listed()).toEqual(names);
  });

  it('are all there, with a reason, if the filter makes no sense', async () => {
    const { state, listed } = await opened(FILES, { filter: '( dig' });
    expect(listed()).toHaveLength(3);
    expect(filterProblems(state())).toEqual([expect.stringContaining('The filter is ignored')]);
  });

  it('follow the filter bar as it is typed, and come back when it is cancelled', async () => {
    const { press, listed } = await opened(FILES);
    press(`/weed${ENTER}/deep`);
    expect(listed()).toEqual(['Dig deeper']);
    press(ESC);
    expect(listed()).toEqual(['weed']);
  });
});

describe('an archived project', () => {
  const ARCHIVE = { 'old/site.egt': 'Name: site\nArchived: yes\n\n - hand over\n', 'old/new.egt': ' - begin\n' };

  it('is listed, and takes new tasks, if its file is named', async () => {
    const { home, press, settle, pane } = await opened(ARCHIVE, { paths: ['old/site.egt'] });
    expect(pane()).toContain('hand over');
    press(`ainvoice${ENTER}`);
    await settle();
    expect(home.read('old/site.egt')).toContain('invoice');
  });

  it('is listed if its file is named beside its folder', async () => {
    const { listed } = await opened(ARCHIVE, { paths: ['old', 'old/site.egt'] });
    expect(listed().sort()).toEqual(['begin', 'hand over']);
  });

  it('is hidden, until it is asked for, if only its folder is named', async () => {
    const { run, listed } = await opened(ARCHIVE, { paths: ['old'] });
    expect(listed()).toEqual(['begin']);
    run('ToggleArchived');
    expect(listed().sort()).toEqual(['begin', 'hand over']);
  });
});
