import { expect, it } from 'vitest';
import { scopeOf } from '../../src/services/board.ts';
import { stageScripts } from '../../src/services/stage.ts';
import { scratch } from '../support/home.ts';
import { inProcess } from '../support/session.ts';
import { seeded } from '../support/tasks.ts';
import { describeWith } from '../support/tools.ts';

const PLAN = '^[ ] p1 ^#a ^@x\n^[ ] p2 ^<#a\n^[ ] p3 ^<@x\n';
const MODIFICATIONS = ['+x', '-x', '+a-b', 'priority:H', 'priority:', 'project:side-gig', 'due:2031-03-10', 'depends:'];

/** The open tasks, without what depends on when and where they were stored. */
function essence(tasks) {
  const open = tasks.filter(({ status }) => status === 'pending');
  const nameOf = (uuid) => open.find((task) => task.uuid === uuid)?.description ?? [];
  return open
    .map(({ description, project, priority, tags = [], annotations = [], depends = [] }) => ({
      ...{ description, project, priority, tags: tags.toSorted() },
      notes: annotations.map((note) => note.description),
      needs: depends.flatMap(nameOf).sort(),
    }))
    .sort((a, b) => a.description.localeCompare(b.description));
}

describeWith(['task', 'patch'], 'any stage', () => {
  it.each([1, 2, 194, 231])(
    'is stored as it is shown, by applying and by its script, and undone whole (%i)',
    async (seed) => {
      const { pick } = seeded(seed);
      const homeWith = (tasks) => scratch({ 'flat.project.txt': PLAN }).taskwarrior(tasks, 'urgency.inherit=on');
      const [twin, home] = [homeWith([]), homeWith(['t1', 't2', 't3', 't4'])];
      home.task('2', 'modify', 'depends:1');
      twin.run('cp', ['-r', home.path('.task'), twin.dir]);
      const original = essence(twin.exported());
      const { app, press, settle } = await inProcess(home);
      const { store } = app;
      const board = () => scopeOf(store.state).board;
      const shown = () =>
        board().tasks.map((task) => ({
          ...task.fields,
          uuid: task.uuid,
          depends: board()
            .dependencies.prerequisites(task)
            .map(({ uuid }) => uuid),
        }));
      const select = () => {
        const { uuid } = pick(board().tasks.filter(({ status }) => status === 'pending'));
        store.set({ cursor: { ...store.state.cursor, uuid } });
      };
      const run = (command, argument = undefined) => app.dispatch({ command, argument });
      const link = () => {
        run('PickLinkEnd');
        select();
        run('PickLinkEnd');
      };
      const edits = [
        ...[link, link, link],
        () => run('Modify', pick(MODIFICATIONS)),
        () => run('Modify', pick(MODIFICATIONS)),
        (step) => run('Modify', pick([`it's ${step}`, `"quoted" \\n ${step}`])),
        (step) => run('Annotate', `note ${step}`),
        (step) => run('Add', `new ${step}`),
        () => run(pick(['Done', 'Delete', 'Undo'])),
        () => run('MoveToSource', pick(['Taskwarrior', 'flat.project.txt'])),
      ];
      press('gs');
      for (let step = 0; step < 20; step++) {
        select();
        pick(edits)(step);
        while (store.state.overlays.length > 0) press(store.state.overlays.at(-1).kind === 'question' ? 'y' : '\x1b');
      }
      const staged = essence(shown());
      expect(staged).not.toEqual(original);

      twin.run('sh', ['-e'], stageScripts(store.state).join('').replaceAll(home.dir, twin.dir));
      expect(essence(twin.exported()), 'script').toEqual(staged);
      run('ApplyStage');
      await settle();
      expect(essence(shown()), JSON.stringify(store.state.messages.current)).toEqual(staged);
      expect(home.ptui(['check']).stdout).not.toContain('no task has #');
      run('Undo');
      await settle();
      expect([essence(shown()), home.read('flat.project.txt')], JSON.stringify(store.state.messages.current)).toEqual([
        original,
        PLAN,
      ]);
    },
  );
});
