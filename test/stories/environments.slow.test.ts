import { existsSync, symlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { shellQuote } from '../../src/query/task-commands.ts';
import { ctrl, ENTER, openApp, openTerminal, ptuiCommand, TAB } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';
import { workshop } from '../support/workshop.ts';

const WENVS = '.config/wenv/wenvs';
const GUARD = '((only_load_wenv_vars == 1)) && return 0';

describeWith(['tmux', 'zsh', 'task'], 'ptui env', () => {
  it('starts the newer form: dependencies and extensions in order, in every pane, and startup once', async () => {
    const { home, env, tmux, sessions, type, wrote } = workshop({
      'src/site/docs/a.md': '',
      '.zshrc': 'order=rc; [[ -n "$WENV" ]] && wenv_source -c "$WENV"',
      '.config/wenv/extensions/extra': 'order+=,extra',
      [`${WENVS}/base`]: `wenv_dir=/\nstartup_wenv() { touch ~/wrong }\n${GUARD}\norder+=,base`,
      [`${WENVS}/work/site`]: `wenv_dir=~/src/site\nwenv_deps=(base)\nwenv_extensions=(wd extra)
startup_wenv() { pwd >>~/started; wenv_tmux_split h 'echo "$order $WENV" >~/split' }
shutdown_wenv() { [[ -e ~/may-stop ]] }
${GUARD}
order+=,own; declare -Ag wenv_dirs=([d]=docs) wenv_files=([m]='docs/*.md')`,
    });
    expect(env('start', '-d', 'work/site')).toMatchObject({ status: 0, stderr: '' });
    await wrote('split').toBe('rc,base,extra,own work/site\n');
    tmux('new-window');
    type("wd d; EDITOR=echo edit m >~/later; sh -c 'echo $WENV_DIR $PWD' >>~/later");
    await wrote('later').toBe(`docs/a.md\n${home.path('src/site')} ${home.path('src/site/docs')}\n`);
    expect([env('start', '-d', 'work/site').status, sessions(), env('list').stdout]).toEqual([
      0,
      ['work/site'],
      'base\nwork/site (running)\n',
    ]);
    expect([home.read('started'), existsSync(home.path('wrong'))]).toEqual([`${home.path('src/site')}\n`, false]);

    expect(env('stop', 'work/site')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('shutdown_wenv failed'),
    });
    expect([sessions().length, env('stop', '-f', 'work/site').status, sessions()]).toEqual([1, 0, []]);
  });

  it('keeps the declarations of one file from hiding another’s, and says where its config lies', () => {
    const { home, env } = workshop({
      [`${WENVS}/base`]: 'declare -A wenv_dirs',
      [`${WENVS}/web`]: `wenv_deps=(base)\nbootstrap_wenv() { print $wenv_dirs[t] $WENV_CFG }\ndeclare -Ag wenv_dirs=([t]=test)`,
    });
    expect(env('bootstrap', 'web').stdout).toBe(`test ${home.path('.config/wenv')}\n`);
    expect(env('new', 'web/x').stderr).toContain('“web” is an environment, so it cannot also be a folder');
  });

  it('stops a session that only has the name when forced, and renames a file that is a link', () => {
    const { home, env, tmux, sessions } = workshop({ [`${WENVS}/blog`]: '', '.config/wenv/kept': '' });
    tmux('new-session', '-d', '-s', 'blog');
    expect(env('stop', 'blog').stderr).toContain('was not started as an environment');
    expect([sessions(), env('stop', '-f', 'blog').status, sessions()]).toEqual([['blog'], 0, []]);
    symlinkSync('../kept', home.path(`${WENVS}/linked`));
    expect([env('rename', 'linked', 'sub/linked').status, env('list').stdout]).toEqual([0, 'blog\nsub/linked\n']);
  });

  it('starts the older form with its task, scopes tasks, and opens ptui on its project', async () => {
    const { home, env, tmux, sessions, type } = workshop({
      [`${WENVS}/old`]:
        'wenv_def() {\n  WENV_DIR="$HOME"\n  WENV_DEPS=()\n  WENV_PROJECT=\'Back Garden\'\n  WENV_TASK=2\n  startup_wenv() {}\n}\n',
    });
    home.taskwarrior(['elsewhere', { description: 'dig', project: 'Back Garden' }, 'bystander']);
    env('start', '-d', 'old');
    expect(home.tasks('+ACTIVE')).toMatchObject([{ description: 'dig' }]);
    const screen = () => tmux('capture-pane', '-p');
    type("ptui env task add plant Bob\\'s beans && ptui env task");
    await expect.poll(screen).toMatch(/Back Garden\n[\s\S]*dig[\s\S]*plant Bob's beans[\s\S]*2 tasks/);
    type('ptui');
    await expect.poll(screen).toMatch(/env old · esc leaves[\s\S]*1\/2/);
    tmux('send-keys', 'Escape');
    await expect.poll(screen).toMatch('elsewhere');
    tmux('send-keys', 'q');
    await expect.poll(screen).toMatch('2 tasks');
    home.task('1', 'done');
    home.task('list');
    type('ptui env stop');
    await expect.poll(sessions).toEqual([]);
    expect(home.tasks('+ACTIVE')).toEqual([]);
  });

  it('keeps odd names and paths as data', async () => {
    const [name, folder] = [`it's a.b $HOME "x" #{q};`, `d $(touch pwned) 'y' #(touch pwned);`];
    const { home, env, sessions, type, wrote } = workshop({ [`${folder}/.keep`]: '' });
    expect(env('new', '-d', folder, name).status).toBe(0);
    expect(env('start', '-d', name)).toMatchObject({ status: 0, stderr: '' });
    type('print -rl -- $WENV $WENV_DIR $PWD >~/seen');
    await wrote('seen').toBe(`${name}\n${home.path(folder)}\n${home.path(folder)}\n`);
    expect(env('remove', name).stderr).toMatch('stop it first');
    expect([env('stop', name).status, sessions(), home.run('find', ['.', '-name', 'pwned'])]).toEqual([0, [], '']);
  });

  it.each([
    [{ a: 'wenv_deps=(b)', b: 'wenv_deps=(a)' }, 'a', /a → b → a/],
    [{ a: 'wenv_deps=(gone)' }, 'a', /“a” depends on “gone”/],
    [{ a: 'wenv_extensions=(gone)' }, 'a', /no extension “gone”/],
    [{ a: 'wenv_dir=/no/where' }, 'a', /\/no\/where, does not exist/],
    [{ a: 'ok=1\nif then (' }, 'a', /Syntax error: .*wenvs\/a:\d/],
    [{ a: 'wenv_deps=(../outside)', '../outside': 'touch ~/ran' }, 'a', /must be a path below/],
    [{ '../outside': 'touch ~/ran' }, '../outside', /must be a path below/],
  ])('names the cause and leaves no session for %j', (files, name, message) => {
    const { home, env, sessions } = workshop(
      Object.fromEntries(Object.entries(files).map(([file, text]) => [`${WENVS}/${file}`, text])),
    );
    expect(env('start', '-d', name)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
    expect([sessions(), existsSync(home.path('ran'))]).toEqual([[], false]);
  });

  it.each([
    ['zsh', 'tmux'],
    ['tmux', 'zsh'],
  ])('says so when %s is missing', (missing, present) => {
    const { home, env } = workshop({ [`${WENVS}/a`]: '' });
    home.only(present);
    expect(env('start', '-d', 'a').stderr).toMatch(`need ${missing}`);
  });

  it('copies, renames, bootstraps, removes, and acts on the calling shell', () => {
    const { home, env } = workshop({
      '.config/wenv/extensions/py': 'py=loaded',
      [`${WENVS}/a`]: `wenv_dir=/\nbootstrap_wenv() { mkdir "$WENV_DIR" }\n${GUARD}\ngreet() { echo "hi from $WENV" }`,
    });
    expect(
      [
        env('new', '-i', 'a', '-d', 'fresh', 'b'),
        env('rename', 'b', 'c/d'),
        env('bootstrap', 'c/d'),
        env('remove', 'a'),
      ].map(({ status }) => status),
    ).toEqual([0, 0, 0, 0]);
    const script =
      'eval "$(ptui env init)"; ptui env cd c/d; pwd; ptui env source c/d; greet; ptui env extension load py; echo $py; ptui env list; ptui env extension';
    expect(home.run('zsh', ['-c', script])).toBe(`${home.path('fresh')}\nhi from c/d\nloaded\nc/d\npy\n`);
  });
});

describeWith(['tmux', 'zsh'], 'environments in the app', () => {
  it('makes, starts and stops one from the sidebar, runs none at start-up, and is intact on return', async () => {
    const { home, tmux, sessions } = workshop({
      'shed.egt': 'Path: ~/yard\n\n - saw\n',
      'yard/.keep': '',
      [`${WENVS}/other`]: 'touch ~/ran',
    });
    home.env.EDITOR = 'true';
    const ui = await openApp(home, [], { before: 'unset TMUX' });
    await ui.does(`${TAB}jn`, home.path('yard'));
    await ui.does(ENTER, /shed ○/);
    ui.send('w');
    await ui.sees('[shed]');
    expect(tmux('display', '-p', '#{pane_current_path}')).toBe(`${home.path('yard')}\n`);
    ui.send(ctrl('b'), 'd');
    await ui.sees(/shed ●/, 'saw');
    await ui.does('W', /other[\s\S]*shed +running/);
    await ui.does('\x1b[27uxy', 'Stopped shed');
    expect([sessions(), existsSync(home.path('ran'))]).toEqual([[], false]);
  });

  it('starts and stops from inside tmux, and leaves the session that it was called from alone', async () => {
    const { home, tmux, sessions } = workshop({
      'site.egt': ' - draft\n',
      [`${WENVS}/site`]: 'wenv_dir=~\nshutdown_wenv() { print -u2 docker is busy; return 1 }',
    });
    const outer = openTerminal(home, `unset TMUX; tmux new-session -s main ${shellQuote(ptuiCommand())}`);
    await outer.sees('draft');
    const options = tmux('show-options', '-t', 'main:');
    outer.send('ge');
    await outer.sees('[site]');
    outer.send(ctrl('b'), 'L');
    await outer.sees(/site ●/);
    expect(tmux('show-options', '-t', 'main:')).toBe(options);
    expect(tmux('show-options', '-t', 'site:')).toMatch(/default-shell .*zsh/);
    outer.send(`${TAB}jxy`);
    await outer.sees('docker is busy', 'Press any key');
    outer.send(' ');
    await outer.sees('“site” keeps running');
    outer.send('y');
    await outer.sees('Stopped site');
    expect(sessions()).toEqual(['main']);
  });

  it('switches, inside tmux, to a plain session for a project that has only a folder', async () => {
    const { home, tmux } = workshop({ 'flat/project.txt': '^[ ] paint\n' });
    const outer = openTerminal(
      home,
      `unset TMUX; tmux new-session -s main ${shellQuote(ptuiCommand(['flat/project.txt']))}`,
    );
    await outer.sees('paint');
    outer.send('ge');
    await outer.sees('[flat]');
    expect(tmux('display', '-p', '-t', 'flat:', '#{pane_current_path}')).toBe(`${home.path('flat')}\n`);
    outer.send(ctrl('b'), 'L');
    await outer.sees('paint', '[main]');
  });
});
