import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ENTER } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';
import { openApp } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

/** ptui showing three tasks tagged `old` from its cache, of which `spared` has since lost the tag. */
async function onCachedRows() {
  const home = scratch().taskwarrior(
    ['doomed', 'spared', 'lost'].map((description) => ({ description, tags: ['old'] })),
  );
  const first = await openApp(home);
  first.send('q');
  await first.sees('exit 0');
  await first.close();
  home.task('2', 'modify', '-old');
  const letTaskRun = home.gate('bin/task', `PATH=\${PATH#*:} exec task "$@"`);
  const ui = await openApp(home, ['+old'], { settle: false, columns: 160 });
  await ui.sees('spared', 'refreshing');
  const statuses = () => ['doomed', 'spared'].map((name) => home.stored(name).status);
  return { ui, letTaskRun, statuses };
}

describeWith(['task', 'tmux'], 'keys on cached rows spare a task that no longer belongs', () => {
  it.each([
    ['an edit', 'Vxy', 'Deleted 3 tasks', ''],
    ['a question', 'Vx', 'Delete 3 tasks?', 'y'],
    ['a prompt', 'Vmstatus:deleted', 'Modify 3 tasks', ENTER],
    ['marks', 'V', '3 marked', 'x'],
    ['a staged edit', 'gsVxy', 'staging 3', `C${ENTER}`],
  ])('in %s', async (_, early, shown, late) => {
    const { ui, letTaskRun, statuses } = await onCachedRows();
    ui.send(early);
    await ui.sees(shown);
    letTaskRun();
    await ui.sees('“spared” no longer belonged to this list');
    await ui.settles();
    if (late) await ui.does(late, /Deleted|Modified|Applied/);
    expect(statuses()).toEqual(['deleted', 'pending']);
  });
});

describeWith(['task'], 'a refusal', () => {
  it('stays on screen beside what a hook says of the next task', async () => {
    const home = scratch().taskwarrior(['frozen', 'free', 'third']);
    home.onModify('case "$new" in *frozen*) echo "$new"; echo "not that one"; exit 1;; esac; echo "well done"');
    const ui = await mountApp(home);
    await ui.does('dd', 'well done');
    expect(ui.screen()).toContain('✗ not that one');
  });
});
