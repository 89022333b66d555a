import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import { ENTER, openApp, openTerminal, TAB } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';
import { workshop } from '../support/workshop.ts';

const WENVS = '.config/wenv/wenvs';
const GUARD = '((only_load_wenv_vars == 1)) && return 0';
const INIT = 'eval "$(ptui env init)"';

/** With a zshrc. In what it reads, `~` stands for the HOME. */
function zshWorkshop(files) {
  const { home, ...rest } = workshop({ '.zshrc': '', ...files });
  return {
    ...rest,
    home,
    zsh: (commands) => home.run('zsh', ['-c', `${INIT}; ${commands}`]).replaceAll(home.dir, '~'),
    wrote: (name) => expect.poll(() => home.read(name).replaceAll(home.dir, '~')),
  };
}

describeWith(['tmux', 'zsh'], 'the zshrc', () => {
  const SITE = {
    'code/site/.keep': '',
    [`${WENVS}/site`]: `wenv_dir=$CODE/$WENV
startup_wenv() { note started }; shutdown_wenv() { note stopped }; bootstrap_wenv() { note made }`,
  };
  const DEFINING = 'CODE=~/code; note() { print $1 $WENV $PWD >>~/notes }';

  it.each([
    [
      'prints, reads and exits',
      `print -n 'folder=/\\0'; print -u2 hi; read a; cd /; setopt nounset; exit\n${DEFINING}`,
    ],
    ['starts tmux', `tmux new -d -s own; [[ -n $TMUX ]] || command tmux new -d -s too\nexec tmux\n${DEFINING}`],
  ])('is in force from bootstrap to stop, though it %s', async (_, zshrc) => {
    const { home, env, sessions, type, wrote } = zshWorkshop({ ...SITE, '.zshrc': zshrc });
    home.env.WENV = 'another';
    expect(env('bootstrap', 'site')).toMatchObject({ status: 0, stdout: '', stderr: '' });
    expect(env('start', '-d', 'site')).toMatchObject({ status: 0, stdout: '', stderr: '' });
    type('');
    await wrote('notes').toContain('started');
    expect([sessions(), env('stop', 'site').stderr, sessions()]).toEqual([['site'], '', []]);
    await wrote('notes').toBe('made site ~/code/site\nstarted site ~/code/site\nstopped site ~/code/site\n');
  });

  it('is found through ZDOTDIR, and read once for many files and never for a list', () => {
    const { home, env, sessions } = zshWorkshop({
      '.zshenv': 'ZDOTDIR=~/dots',
      'dots/.zshrc': '[[ -o interactive ]] || return\nhash -d work=~/dots; [[ -t 0 ]] || print read >>~/reads',
      [`${WENVS}/base`]: '',
      [`${WENVS}/w/a`]: 'wenv_dir=~work; wenv_deps=(base)',
      [`${WENVS}/w/b`]: 'wenv_dir=~work',
    });
    expect([env('ls', 'w/').stdout, env('start', 'w/*').stdout]).toEqual(['w/a\nw/b\n', 'Started w/a\nStarted w/b\n']);
    expect([sessions(), home.read('reads')]).toEqual([['w/a', 'w/b'], 'read\n']);
  });

  it.each([
    ['waits', `${DEFINING}; x=$(sleep 600)`, 'code/site', 'did not finish'],
    ['ends the shell', 'builtin exit', '/site', 'without it'],
  ])('is given up, with a warning, if it %s', (_, zshrc, folder, warning) => {
    const { home, env } = zshWorkshop({ ...SITE, '.zshrc': zshrc });
    home.env.PTUI_ZSHRC_SECONDS = '1';
    const { stdout, stderr } = env('cd', 'site');
    expect([stdout + stderr, stderr]).toEqual([expect.stringContaining(folder), expect.stringContaining(warning)]);
  });

  it('may call ptui, and may have a wenv of its own, whose variables belong to no file', () => {
    const { env } = zshWorkshop({
      '.zshrc': `wenv_dir=/; wenv_extensions=(gone); alias wenv='print own'\n${INIT}; ptui env source base`,
      [`${WENVS}/base`]: 'from_base=yes',
      [`${WENVS}/a`]: 'bootstrap_wenv() { wenv $from_base; [[ $PWD == ~ ]] }',
    });
    expect(env('bootstrap', 'a')).toMatchObject({ status: 0, stdout: 'own yes\n', stderr: '' });
  });
});

describeWith(['tmux', 'zsh'], 'what wenv files rely on', () => {
  it('starts in a folder that startup_wenv makes, and takes the long words of wenv_tmux_split', async () => {
    const { env, tmux, wrote } = zshWorkshop({
      [`${WENVS}/a`]: `wenv_dir=~/later
startup_wenv() {
  mkdir $WENV_DIR; wenv_tmux_split vertical; wenv_tmux_split horizontal
  wenv_tmux_split -n logs window pwd '>~/seen'
}`,
    });
    expect(env('start', '-d', 'a')).toMatchObject({ status: 0, stderr: '' });
    await wrote('seen').toBe('~/later\n');
    expect(tmux('list-windows', '-F', '#{window_panes} #W')).toMatch(/^3 .*\n1 logs\n$/);
  });

  it('has WENV_EXTENSIONS, wenv, wenv_exec and a wd that prints', () => {
    const { home, env } = zshWorkshop({
      'css/.keep': '',
      '.config/wenv/extensions/x': 'print x',
      '.config/wenv/extensions/y': 'print y',
      [`${WENVS}/base`]: 'wenv_dir=/; bootstrap_wenv() { print wrong }; print base',
      [`${WENVS}/old`]: `wenv_def() { WENV_DIR=~; WENV_EXTENSIONS=(x) }
bootstrap_wenv() { print $WENV $(wd css) }
wenv_dirs[css]=css; wenv extension load y; wenv_exec -c base; wenv source old`,
    });
    expect(env('bootstrap', 'old')).toMatchObject({ stdout: `x\ny\nbase\nold ${home.path('css')}\n`, stderr: '' });
  });

  it('sources a file in its folder, and stays there only with -c', () => {
    const { zsh } = zshWorkshop({ 'a/sub/.keep': '', [`${WENVS}/a`]: `wenv_dir=~/a\n${GUARD}\npwd; cd sub` });
    expect(zsh('ptui env source a; pwd; wenv source -c a; pwd')).toBe('~/a\n~\n~/a\n~/a/sub\n');
  });

  it('takes wenv’s spellings, and several extensions', () => {
    const { home, env, zsh } = zshWorkshop({
      '.config/wenv/extensions/x': 'print x',
      '.config/wenv/extensions/y': 'print y',
      [`${WENVS}/a`]: '',
      [`${WENVS}/b`]: '',
    });
    expect(env('extension', 'rm', 'x', 'gone').stderr).toContain('no extension “gone”');
    const commands = 'wenv mv a c; wenv rm b; wenv ls; wenv extension load x y; wenv extension rm -f x y';
    expect([zsh(commands), existsSync(home.path('.config/wenv/extensions/y'))]).toEqual(['c\nx\ny\n', false]);
  });

  it('defines a wenv that takes globs unquoted, and that a later function replaces', () => {
    const { home } = zshWorkshop({ '.zshrc': INIT, [`${WENVS}/w/a`]: '', [`${WENVS}/w/b`]: '' });
    expect(home.run('zsh', ['-is', '+mZ'], 'wenv start w/*\n')).toContain('Started w/a\nStarted w/b\n');
    home.write('.zshrc', `${INIT}\nwenv() { print own }`);
    expect(home.run('zsh', ['-is', '+mZ'], 'wenv\nsource ~/.zshrc\nwenv\n')).toContain('own\nown\n');
  });

  it('starts the rest when one name is wrong, and skips the functions with -i and -s', async () => {
    const { home, env, sessions, type, wrote } = zshWorkshop({
      [`${WENVS}/a`]: 'startup_wenv() { touch ~/ran }; shutdown_wenv() { touch ~/ran }',
    });
    expect(env('start', '-i', 'gone', 'a')).toMatchObject({ status: 1, stderr: expect.stringContaining('“gone”') });
    type('print $WENV >~/seen');
    await wrote('seen').toBe('a\n');
    expect([env('stop', '-s', 'a').status, sessions(), existsSync(home.path('ran'))]).toEqual([0, [], false]);
  });
});

describeWith(['tmux', 'zsh'], 'stopping an environment that is in use', () => {
  async function busy() {
    const shop = zshWorkshop({ 'a.egt': ' - saw\n', [`${WENVS}/a`]: 'shutdown_wenv() { print down >>~/log }' });
    shop.env('start', '-d', 'a');
    shop.type('sleep 600 & print up >~/log');
    await shop.wrote('log').toBe('up\n');
    return shop;
  }

  it('leaves the panes with --keep, as plain shells', async () => {
    const { env, tmux, sessions, type, wrote } = await busy();
    type('wenv stop --keep; print "[$WENV]" >>~/log');
    await wrote('log').toBe('up\ndown\n[]\n');
    tmux('new-window');
    type('echo "[$WENV$ZDOTDIR]" >~/later');
    await wrote('later').toBe('[]\n');
    expect([sessions(), env('list').stdout]).toEqual([['0'], 'a\n']);
  });

  it('asks on a terminal and names the program, but does not ask a script', async () => {
    const { home, env, sessions } = await busy();
    const terminal = openTerminal(home, 'unset TMUX; ptui env stop a; echo status $?; cat');
    await terminal.sees(/still runs sleep/);
    terminal.send('n', ENTER);
    await terminal.sees('status 1');
    expect([home.read('log'), env('stop', 'a').status, sessions()]).toEqual(['up\n', 0, []]);
  });

  it('names the program in the app, which can keep the panes too', async () => {
    const { home, sessions } = await busy();
    const ui = await openApp(home, [], { before: 'unset TMUX' });
    await ui.sees(/a ●/);
    await ui.does(`${TAB}jx`, /still runs sleep/);
    await ui.does('k', 'Stopped a');
    expect(sessions()).toEqual(['0']);
  });
});
