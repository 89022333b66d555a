import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { ENTER, ESC } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';
import { describeWith } from '../support/tools.ts';

describeWith(['task'], 'the user’s taskrc', () => {
  it('reads and writes through a context, and offers a new one without a restart', async () => {
    const rc = 'context=either\ncontext.either.read=+red or +blue\ncontext.either.write=+red or +blue';
    const tasks = [
      { description: 'red one', tags: ['red'] },
      { description: 'blue one', tags: ['blue'], status: 'completed' },
      'grey one',
    ];
    const home = scratch().taskwarrior(tasks, rc);
    const ui = await mountApp(home);
    await ui.sees('context either', 'red one', '1/1');
    await ui.does(`afresh${ENTER}`, 'Added “fresh”');
    home.write('.taskrc', `${home.read('.taskrc')}context.work.read=project:Work\ncontext.work.write=project:Work\n`);
    const offered = () => {
      ui.send(ESC, 'c');
      return ui.screen();
    };
    await expect.poll(offered).toMatch(/work +project:Work/);
    await ui.does(`${ESC}cwork${ENTER}`, 'context work');
    await ui.does(`aat work${ENTER}`, 'Added “at work”');
    expect([home.stored('at work').project, home.task('_get', 'rc.context')]).toEqual(['Work', 'work\n']);
    await ui.does(`cnone${ENTER}`, 'grey one');
    await expect.poll(() => home.task('_get', 'rc.context')).toBe('\n');
  });
});
