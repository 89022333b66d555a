import { chmodSync, statSync } from 'node:fs';
import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { openApp } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

const PLAN = { 'project.txt': '^[ ] first\n^[ ] second\n' };
const eventsIn = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
const modeOf = (path) => statSync(path).mode & 0o777;
const at = expect.stringMatching(/^\d{4}-.*\.\d{3}Z$/);

describeWith(['tmux'], 'PTUI_LOG in the app', () => {
  it('records keys, pastes and commands, without raw control characters', async () => {
    const home = scratch(PLAN);
    home.env.PTUI_LOG = home.path('log');
    const ui = await openApp(home, ['project.txt']);
    ui.send('\x1b[200~a\x07\u009b\u202e\nb\x1b[201~', 'jq');
    await ui.sees('exit 0');
    expect(eventsIn(home.read('log')).filter(({ kind }) => kind !== 'call')).toMatchObject([
      { at, kind: 'paste', text: expect.stringContaining('\u202e') },
      { at, kind: 'key', chord: 'j' },
      { at, kind: 'command', name: 'SelectNextRow' },
      { at, kind: 'key', chord: 'q' },
      { at, kind: 'command' },
    ]);
    expect(home.read('log')).toMatch(/^[ -~\n]+$/);
    expect(modeOf(home.path('log'))).toBe(0o600);
  });

  it('says after quitting that the file could not be written', async () => {
    const home = scratch(PLAN);
    home.env.PTUI_LOG = 'missing/log';
    const ui = await openApp(home, ['project.txt']);
    ui.send('jq');
    await ui.sees('exit 0');
    expect(ui.screen().match(/PTUI_LOG.*/g)).toEqual(['PTUI_LOG: cannot write missing/log: no such file or folder']);
  });
});

describeWith(['task'], 'PTUI_LOG in a subcommand', () => {
  it('appends each call without its output, and makes the file private', () => {
    const home = scratch({ log: '{"kind":"earlier"}\n' }).taskwarrior(['milk'], 'sync.encryption_secret=hunter2');
    chmodSync(home.path('log'), 0o644);
    home.env.PTUI_LOG = 'log';
    expect(home.exported()).toHaveLength(1);
    const events = eventsIn(home.read('log'));
    expect(events[0]).toEqual({ kind: 'earlier' });
    const argv = expect.arrayContaining(['task', '_show']);
    expect(events).toContainEqual({ at, kind: 'call', argv, result: 'exit 0', ms: expect.any(Number) });
    expect(home.read('log')).not.toMatch(/hunter2|milk/);
    expect(modeOf(home.path('log'))).toBe(0o600);
  });

  it('does not wait for a FIFO that has no reader', () => {
    const home = scratch().taskwarrior(['milk']);
    home.run('mkfifo', ['log']);
    home.env.PTUI_LOG = 'log';
    const stderr = expect.stringMatching(/^ptui: PTUI_LOG: cannot write log: .*\n$/);
    expect(home.ptui(['export'])).toMatchObject({ status: 0, stdout: expect.stringContaining('milk'), stderr });
  });
});
