import { describe, expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { describeWith } from '../support/tools.ts';

const descriptions = (tasks) => tasks.map(({ description }) => description);

describe('finding files', () => {
  it('looks in parents up to the git root, in configured paths, in egt’s list and in the inbox', () => {
    const home = scratch({
      'project.txt': '^[ ] above the root',
      'repo/.git/HEAD': '',
      'repo/project.txt': '^[ ] at the root',
      'repo/sub/a.project.txt': '^[ ] here',
      'repo/sub/.egt': ' - hidden name',
      'repo/sub/deeper/project.txt': '^[ ] below',
      'my plans/x.txt': '^[ ] configured',
      'far/shed.egt': ' - known to egt',
      '.local/share/ptui/project.txt': '^[ ] inbox',
    });
    home.config({ paths: ['~/my plans/x.txt'] });
    home.write(
      '.local/share/egt/state.json',
      JSON.stringify({ projects: { shed: { fname: home.path('far/shed.egt') } } }),
    );
    const found = JSON.parse(home.ptui(['export'], { cwd: home.path('repo/sub') }).stdout);
    expect(found.map(({ description, project }) => `${project}: ${description}`)).toEqual([
      'sub: hidden name',
      'a: here',
      'repo: at the root',
      'x: configured',
      'shed: known to egt',
      'inbox: inbox',
    ]);
  });

  it('tells paths from filter words', () => {
    const home = scratch({ 'a.txt': '^[ ] and/or ^@x\n^[ ] and/or too\n', 'project.txt': '^[ ] and/or elsewhere' });
    expect(descriptions(home.exported('a.txt', 'and/or', '-x'))).toEqual(['and/or too']);
    expect(descriptions(home.exported('.'))).toEqual(['and/or elsewhere']);
  });
});

it.each([
  [['export', 'gone.txt'], 1, /gone.txt: no such file/],
  [['export', 'projekt:x'], 2, /did you mean project/],
  [['export', '--frob'], 2, /Unknown option '--frob'/],
  [['keymap'], 2, /list, check/],
  [['keymap', 'check'], 2, /expected a FILE/],
  [['--keymap', 'nope'], 2, /neither a file nor a preset/],
  [[], 1, /^[^\n]*ptui export[^\n]*\n$/],
])('ptui %j exits with %i', (args, status, message) => {
  const result = scratch().ptui(args);
  expect([result.status, result.stdout]).toEqual([status, '']);
  expect(result.stderr).toMatch(message);
});

it('lists and checks keymaps', () => {
  const home = scratch({
    '.config/ptui/keymap.json': '[{"bindings": {"Ctrl+G": "Quit"}}]',
    'bad.json': '[\n{"bindings": {"x": "Quti"}}]',
  });
  expect(home.ptui(['keymap', 'list']).stdout).toMatch(
    /Global +ctrl-g +Quit +keymap.json[\s\S]*Table +j +SelectNextRow +default.json/,
  );
  expect(home.ptui(['keymap', 'check', '.config/ptui/keymap.json']).status).toBe(0);
  expect(home.ptui(['keymap', 'check', 'bad.json'])).toMatchObject({
    status: 1,
    stdout: 'bad.json:2: Unknown command "Quti"; did you mean Quit?\n',
  });
});

describeWith(['task'], 'exporting Taskwarrior', () => {
  it('gives its own fields, with no default filter and no context', () => {
    const tasks = [
      {
        description: 'Rich',
        tags: ['a'],
        cost: '1.5',
        seen: '20260101T000000Z',
        annotations: [{ entry: '20260102T000000Z', description: 'x' }],
      },
      { description: 'done', status: 'completed' },
    ];
    const home = scratch().taskwarrior(
      tasks,
      'uda.cost.type=numeric\nuda.seen.type=date\ncontext=c\ncontext.c.read=+none\nlimit=1',
    );
    expect(home.exported()).toEqual(
      JSON.parse(home.task('rc.limit=0', 'export')).map((task) => ({ ...task, source: 'taskwarrior' })),
    );
    expect([home.exported('rich'), home.exported('--no-taskwarrior')]).toEqual([[], []]);
  });
});
