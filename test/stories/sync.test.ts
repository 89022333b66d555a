import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, it, onTestFinished, vi } from 'vitest';
import { scratch } from '../support/home.ts';
import { ENTER, openApp } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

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

describeWith(['task', 'tmux', 'taskd', 'certtool'], 'sync', () => {
  it('shows a failure, tries again by itself, and carries tasks both ways', async () => {
    const server = await taskserver();
    const [here, there] = [
      scratch().taskwarrior([], server.taskrc),
      scratch().taskwarrior(['from there'], server.taskrc),
    ];
    const ui = await openApp(here);
    await ui.does(`afrom here${ENTER}`, 'Added');
    await ui.does('S', /Sync failed: .*connect[\s\S]*trying again/);
    await server.start();
    await syncs(there);
    await ui.sees('Sync successful');
    // The retry may have come before the other side's task did, or after.
    ui.send('S');
    await ui.sees('from there');
    await syncs(there);
    expect(there.stored('from here')).toBeDefined();
    expect(here.run('sh', ['-c', 'cat .cache/ptui/tasks-*'])).not.toContain(server.account);
  });

  it('runs on a timer', async () => {
    const server = await taskserver();
    await server.start();
    const here = scratch().taskwarrior([], server.taskrc);
    here.config({ syncMinutes: 0.01 });
    const ui = await openApp(here);
    await syncs(scratch().taskwarrior(['from there'], server.taskrc));
    await ui.sees('from there');
  });
});
