import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ENTER } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';
import { inProcess } from '../support/session.ts';
import { ptuiTask } from '../support/shell.ts';
import { describeWith } from '../support/tools.ts';

describeWith(['task'], 'names and defaults in the taskrc', () => {
  it('opens the default command, shows an alias, sets a UDA called milestone and picks a context', async () => {
    const rc = [
      'uda.milestone.type=string',
      'uda.__proto__.type=string',
      'alias.W=+work',
      'default.command=project:home lis',
      'context.@my ctx.read=-work',
    ];
    const tasks = [
      { description: 'antelope', project: 'home', milestone: 'v1', tags: ['work'] },
      { description: 'beetle', project: 'away' },
    ];
    const home = scratch().taskwarrior(tasks, rc.join('\n'));
    const ui = await mountApp(home);
    await ui.sees('antelope', 'report list');
    expect(ui.screen()).not.toContain('beetle');
    await ui.does('/W', 'W → +work');
    await ui.does(`${ENTER}mmilestone:v2 __proto__:p`, 'milestone → v2');
    ui.send(ENTER);
    await expect.poll(() => home.task('milestone:v2', 'export')).toContain('"__proto__":"p"');
    await ui.does(`c@my${ENTER}`, 'context @my ctx');
    await expect.poll(() => home.read('.taskrc')).toContain('context=@my ctx\n');
  });

  it('adds without a default that was cleared, and says that the context hides the task', async () => {
    const rc = 'default.project=inbox\ncontext=w\ncontext.w.read=+w due.any:\ncontext.w.write=+w due.any:';
    const home = scratch().taskwarrior([], rc);
    expect((await ptuiTask(home, ['add', 'ant', 'project:'])).stderr).toContain('Context w hides “ant”');
    expect(home.stored('ant').tags).toEqual(['w']);
    expect(home.stored('ant').project).toBeUndefined();
  });

  it('uses the taskrc’s editor before $VISUAL', async () => {
    const home = scratch().taskwarrior(['ant'], 'editor=~/myed');
    home.script('myed', 'sed -i s/ant/bee/ "$1"');
    Object.assign(home.env, { VISUAL: 'false', TMPDIR: home.dir });
    const { app, press } = await inProcess(home);
    app.terminal.lend = (work) => work();
    press('e');
    await expect.poll(() => home.tasks()[0].description).toBe('bee');
  });
});
