import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, rmSync, watch } from 'node:fs';
import { buildSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { ROOT, scratch } from '../support/home.ts';
import { mountApp } from '../support/mounted.ts';
import { ENTER, openApp } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

const KILLS = Number(process.env.PTUI_KILLS ?? 20);

describe('SIGKILL during a write', () => {
  it(`leaves the old file or the new, whole, in each of ${KILLS} rounds`, async () => {
    const versions = ['a', 'b'].map((letter) => `^[ ] ${letter.repeat(200)}\n`.repeat(1000));
    const home = scratch({ 'plan/project.txt': versions[0] });
    const contents = `
      import { editTextFile } from './src/system/write-file.ts';
      const swap = ({ text }) => (text.includes('a') ? text.replaceAll('a', 'b') : text.replaceAll('b', 'a'));
      (async () => { for (;;) await editTextFile(process.argv[2], swap); })();`;
    const outfile = home.path('writer.cjs');
    buildSync({ stdin: { contents, resolveDir: ROOT }, bundle: true, platform: 'node', outfile, logLevel: 'error' });
    const seen = new Set();
    for (let round = 0; round < KILLS; round++) {
      const writer = spawn(process.execPath, [outfile, home.path('plan/project.txt')], { env: home.env });
      // Each round dies at another of the steps that a write is made of.
      let steps = 1 + (round % 10);
      const watcher = watch(home.path('plan'), () => --steps === 0 && writer.kill('SIGKILL'));
      await once(writer, 'exit');
      watcher.close();
      seen.add(versions.indexOf(home.read('plan/project.txt')));
      rmSync(home.path('plan/.project.txt.ptui-lock'), { recursive: true, force: true });
    }
    expect([...seen].sort()).toEqual([0, 1]);
  });
});

describeWith(['tmux'], 'faults around files', () => {
  it('loses none of 100 edits each by two processes', async () => {
    const home = scratch({ 'project.txt': '' });
    const names = (prefix) => Array.from({ length: 100 }, (_, index) => `${prefix} ${index}`);
    const apps = { left: await openApp(home), right: await openApp(scratch(), [home.path('project.txt')]) };
    for (const [prefix, ui] of Object.entries(apps)) ui.send(...names(prefix).map((name) => `a${name}${ENTER}`), 'q');
    // On a busy machine, all of it takes longer than one wait allows.
    await apps.left.sees(/All +(1[4-9]\d|200)|exit 0/);
    for (const ui of Object.values(apps)) await ui.sees('exit 0');
    const stored = home.exported('project.txt').map(({ description }) => description);
    expect(stored.sort()).toEqual([...names('left'), ...names('right')].sort());
  });

  it('takes over the lock of a process that died', async () => {
    const home = scratch({ 'project.txt': '^[ ] one\n' });
    home.run('mkdir', ['.project.txt.ptui-lock']);
    home.run('touch', ['-d', '1 minute ago', '.project.txt.ptui-lock']);
    await (await mountApp(home)).does('d', 'Completed');
    expect(home.exported('project.txt')[0].status).toBe('completed');
  });

  it('keeps the file and the typed text when the disk is full', async () => {
    const text = `^[ ] ${'long '.repeat(2000)}\n`;
    const home = scratch({ 'project.txt': text });
    const ui = await openApp(home, [], { before: 'ulimit -f 4', columns: 160 });
    await ui.does(`aprecious${ENTER}`, 'Cannot write project.txt');
    await ui.does('a', /│ precious/);
    expect(home.read('project.txt')).toBe(text);
    expect(readdirSync(home.dir).filter((name) => name.includes('.ptui-'))).toEqual([]);
  });

  it('sets a corrupt history file aside', async () => {
    const home = scratch({ 'project.txt': '^[ ] one\n', '.local/state/ptui/state.json': '{"version":1,"hist' });
    await (await mountApp(home)).sees('one', 'It is kept as .local/state/ptui/state.json.corrupt');
    expect(home.read('.local/state/ptui/state.json.corrupt')).toBe('{"version":1,"hist');
  });
});

describeWith(['task', 'tmux'], 'faults around Taskwarrior', () => {
  const failing = (home, verb, fault) =>
    home.script('bin/task', `case "$*" in *${verb}) ${fault};; esac\nPATH=\${PATH#*:} exec task "$@"`);

  it.each([
    ['hangs', 'exec sleep 600', /task .*5 s/],
    ['crashes', 'kill -SEGV $$', /SIGSEGV/],
    ['prints rubbish', 'echo "<html>"; exit', /something other than tasks/],
  ])('keeps the rows when task %s, and recovers', async (_, fault, message) => {
    const home = scratch().taskwarrior(['steady']);
    home.config({ taskTimeoutSeconds: 5 });
    failing(home, 'never', ':');
    const ui = await mountApp(home, [], { columns: 160 });
    await ui.sees('steady');
    failing(home, 'export', fault);
    await ui.does('r', message, 'steady');
    rmSync(home.path('bin/task'));
    ui.send('r');
    await ui.lacks(message);
  });

  it('makes a corrupt cache anew', async () => {
    const home = scratch().taskwarrior(['steady']);
    const first = await openApp(home);
    first.send('q');
    await first.sees('exit 0');
    await first.close();
    for (const name of readdirSync(home.path('.cache/ptui'))) home.write(`.cache/ptui/${name}`, 'rubbish');
    await (await openApp(home)).sees('steady', 'cache was corrupt');
  });

  it.each([
    ['quitting', (ui) => ui.send('q'), 0],
    ['SIGTERM', (ui) => process.kill(ui.pid, 'SIGTERM'), 143],
    ['SIGHUP', (ui) => process.kill(ui.pid, 'SIGHUP'), 129],
  ])('finishes queued writes before %s', async (_, end, code) => {
    const home = scratch().taskwarrior(['one', 'two']);
    const open = home.gate('.task/hooks/on-modify', 'read -r old; read -r new; printf "%s\\n" "$new"');
    const ui = await openApp(home);
    ui.send('dd');
    await ui.sees('Completed “two”');
    end(ui);
    await ui.sees('Finishing the queued edits');
    open();
    await ui.sees(`exit ${code}`);
    expect(home.tasks().map(({ status }) => status)).toEqual(['completed', 'completed']);
  });

  it('says what it could not write before it ended', async () => {
    const home = scratch().taskwarrior(['one']);
    const open = home.gate('.task/hooks/on-modify', 'echo "Not today"; exit 1');
    const ui = await openApp(home);
    ui.send('dq');
    await ui.sees('Finishing the queued edits');
    open();
    await ui.sees(/Not written: .*Not today/, 'exit 1');
  });
});

describeWith(['task', 'tmux'], 'hostile text', () => {
  const HOSTILE = '\x1b]2;owned\x07\x1b[8m\u202e\u2066\x9b2J';

  it('never reaches the terminal raw, or a shell', async () => {
    const file = `p${HOSTILE}$(touch owned)/project.txt`;
    const home = scratch({ [file]: `^[ ] filed${HOSTILE} ^#t\u202ex\n` }).taskwarrior([
      `stored${HOSTILE}$(touch owned)`,
    ]);
    home.write('said', `hook${HOSTILE}`);
    home.script('.task/hooks/on-modify', 'cat "$HOME/said"; exit 1');
    const ui = await openApp(home, [file], { columns: 160 });
    ui.tmux('pipe-pane', `cat >>${home.path('bytes')}`);
    await ui.does(`/stored${ENTER}d`, 'hook');
    await ui.does(`:clearallfilters${ENTER}/filed${ENTER}${ENTER}`, 'project.txt');
    await expect.poll(() => home.read('bytes')).toMatch('project.txt');
    expect(home.read('bytes')).not.toMatch(/\x1b\]2;owned|\x1b\[8m|[\x07\x9b\u202e\u2066]/);
    expect(home.ptui(['check', 'no\x1b[8msuch']).stderr).toMatch(/^[^\x1b]+such/);
    expect(existsSync(home.path('owned'))).toBe(false);
  });
});
