import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, it, onTestFinished, vi } from 'vitest';
import { scratch } from '../support/home.ts';
import { ENTER } from '../support/keys.ts';
import { mountApp } from '../support/mounted.ts';
import { describeWith } from '../support/tools.ts';
import { IS_TASK_3 } from '../support/versions.ts';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** A Taskserver on loopback with one account. One self-signed certificate serves as authority, server and client. */
async function taskserver() {
  const home = scratch({
    'data/.keep': '',
    log: '',
    template:
      'cn = localhost\nca\ncert_signing_key\nsigning_key\nencryption_key\ntls_www_server\ntls_www_client\nexpiration_days = 2\n',
  });
  const [key, certificate, port] = [home.path('key.pem'), home.path('cert.pem'), await freePort()];
  home.run('certtool', ['--generate-privkey', '--key-type=ecdsa', '--outfile', key]);
  home.run('certtool', [
    '--generate-self-signed',
    '--load-privkey',
    key,
    '--template',
    'template',
    '--outfile',
    certificate,
  ]);
  const taskd = (...args) => home.run('taskd', [...args, '--data', home.path('data')]);
  taskd('init');
  const settings = {
    server: `127.0.0.1:${port}`,
    'server.key': key,
    'server.cert': certificate,
    'ca.cert': certificate,
    log: home.path('log'),
  };
  for (const [name, value] of Object.entries(settings)) taskd('config', '--force', name, value);
  taskd('add', 'org', 'org');
  const account = /key: (\S+)/.exec(taskd('add', 'user', 'org', 'me'))[1];
  return {
    taskrc: [
      `server=127.0.0.1:${port}`,
      `credentials=org/me/${account}`,
      `key=${key}`,
      `certificate=${certificate}`,
      `ca=${certificate}`,
      'trust=ignore hostname',
    ]
      .map((line) => `taskd.${line}`)
      .join('\n'),
    account,
    async start() {
      const server = spawn('taskd', ['server', '--data', home.path('data')], { env: home.env, stdio: 'ignore' });
      onTestFinished(() => void server.kill('SIGKILL'));
      await expect.poll(() => home.read('log')).toMatch('Server ready');
    },
  };
}

/** taskd serves one client at a time, and drops a second. */
const syncs = (home) => vi.waitFor(() => home.task('sync'), { timeout: 20_000 });

/** A folder for version 3 to sync through. Until it is started, it is not there. */
function syncFolder() {
  const home = scratch({ server: '' });
  return {
    taskrc: `sync.local.server_dir=${home.path('server/folder')}\nsync.encryption_secret=hunter2`,
    account: 'hunter2',
    start: () => home.sh('rm server; mkdir -p server/folder'),
  };
}

const newServer = IS_TASK_3 ? syncFolder : taskserver;

describeWith(['task', ...(IS_TASK_3 ? [] : ['taskd', 'certtool'])], 'sync', () => {
  it('shows a failure, tries again by itself, and carries tasks both ways', async () => {
    const server = await newServer();
    const [here, there] = [
      scratch().taskwarrior([], server.taskrc),
      scratch().taskwarrior(['from there'], server.taskrc),
    ];
    const ui = await mountApp(here);
    await ui.does(`afrom here${ENTER}`, 'Added');
    await ui.does('S', /Sync failed: .*(connect|open)[\s\S]*trying again/);
    await server.start();
    await syncs(there);
    await ui.sees(/task sync: .*(Sync successful|Success)/);
    // The retry may have come before the other side's task did, or after.
    ui.send('S');
    await ui.sees('from there');
    await syncs(there);
    expect(there.stored('from here')).toBeDefined();
    expect(here.run('sh', ['-c', 'cat .cache/ptui/tasks-*'])).not.toContain(server.account);
  });

  it('runs on a timer', async () => {
    const server = await newServer();
    await server.start();
    const here = scratch().taskwarrior([], server.taskrc);
    here.config({ syncMinutes: 0.01 });
    const ui = await mountApp(here);
    await syncs(scratch().taskwarrior(['from there'], server.taskrc));
    await ui.sees('from there');
  });

  it('says what this version needs when the taskrc is set up for the other', async () => {
    const [taskrc, advice] = IS_TASK_3
      ? ['taskd.server=localhost:53589', 'Taskwarrior 3 ignores taskd.server. It needs sync.server.url']
      : ['sync.local.server_dir=.', 'Taskwarrior 2 ignores the sync.* settings. It needs taskd.server'];
    await (await mountApp(scratch().taskwarrior([], taskrc), [], { columns: 160 })).does('S', advice);
  });

  it.runIf(IS_TASK_3)('gives the words of task for a git remote', async () => {
    const home = scratch({ '.gitconfig': '[user]\nname=Test\nemail=test@example.org\n' });
    home.run('git', ['init', '--bare', 'remote']);
    const settings = [`local_path=${home.path('clone')}`, 'branch=tasks', `remote=${home.path('remote')}`];
    home.taskwarrior(['one'], [...settings.map((it) => `sync.git.${it}`), 'sync.encryption_secret=x'].join('\n'));
    const ui = await mountApp(home, [], { columns: 250 });
    await ui.does('S', 'task sync: ');
    const [said] = home.run('task', ['rc.verbose=sync', 'sync']).split('\n');
    expect(ui.screen()).toContain(`task sync: ${said}`);
  });
});
