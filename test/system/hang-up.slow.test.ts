import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import { shellQuote } from '../../src/query/task-commands.ts';
import { scratch } from '../support/home.ts';
import { openTerminal, ptuiCommand } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

describeWith(['tmux'], 'closing the terminal', () => {
  it.each([
    ['passes the hang-up on', 'kill -HUP $!'],
    ['keeps the hang-up to itself', ':'],
  ])('ends ptui cleanly under a shell that %s', async (_, onHangUp) => {
    const home = scratch({ 'project.txt': '^[ ] one\n' });
    const script = `trap ${shellQuote(onHangUp)} HUP; exec 3<&0; ${ptuiCommand()} <&3 &
      wait $!; wait $!; echo $? >code.new; mv code.new code`;
    const ui = openTerminal(home, script);
    await ui.sees('one');
    ui.tmux('kill-pane');
    await expect.poll(() => existsSync(home.path('code'))).toBe(true);
    expect(home.read('code')).toBe('129\n');
  });
});
