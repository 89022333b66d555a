import { existsSync, readdirSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { parseInvocation } from '../../src/cli/arguments.ts';
import { EGT_SUBCOMMANDS } from '../../src/cli/egt-subcommands.ts';
import { dayAfter, isoDay } from '../../src/model/dates.ts';
import { scratch } from '../support/home.ts';
import { describeWith } from '../support/tools.ts';

async function egt(name, ...args) {
  const subcommand = EGT_SUBCOMMANDS.find((it) => it.name === `egt ${name}`);
  const run = await subcommand.load();
  const spies = [process.stdout, process.stderr].map((stream) => vi.spyOn(stream, 'write').mockReturnValue(true));
  try {
    const status = await run(parseInvocation(subcommand, args));
    const [stdout, stderr] = spies.map((spy) => spy.mock.calls.map(([text]) => text).join(''));
    return { status, stdout, stderr };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

const PROJECTS = {
  'shed.egt': 'Tags: diy\n\n2020\n2 March: 9:00-10:30\n - felt\n3 March:\n\n - paint:\n    - the door\n',
  'shop.egt': 'Tags: diy, paid\n\n2020\n2 March: 8:00-8:15 +till\n\n# Ideas\n',
  'web.egt': 'Name: web (new)\nTags: code\n\n - 2999-01-01: launch\n',
};

describe('ptui egt', () => {
  it('selects projects by name, pattern and tag, and says what matches nothing', async () => {
    scratch(PROJECTS).adopt();
    const names = async (...words) => (await egt('list', ...words)).stdout.match(/^\w+/gm)?.join(' ');
    expect(await names('web (new)', 'shed')).toBe('shed web');
    expect(await names('sh[!e]?')).toBe('shop');
    expect(await names('*(new)')).toBe('web');
    expect(await names('+paid', '+code')).toBe('shop web');
    expect(await names('s*', '-paid')).toBe('shed');
    expect(await egt('list', 'shde')).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining('“shde”') });
  });

  it('merges logs, totals days and shows first notes', async () => {
    scratch(PROJECTS).adopt();
    expect((await egt('print_log')).stdout).toBe(
      '2 March: 8:00-8:15 0h 15m +till [shop]\n2 March: 9:00-10:30 1h 30m [shed]\n - felt\n3 March: [shed]\n',
    );
    expect((await egt('monthrpt')).stdout).toMatch(/2020-03-02 +1h 45m\n2020-03-03 +24h\n$/);
    expect((await egt('next')).stdout).toMatch(
      /shed .* paint: the door\nweb .*\+\d+ days +launch\nshop +\(.*\) +# Ideas/,
    );
  });

  it('annotates a project by its name, unless a file has that name', async () => {
    const home = scratch({ ...PROJECTS, 'shed/plan.txt': '', shop: 'a file\n' }).adopt();
    expect((await egt('annotate', 'shed')).stdout).toContain('2 March: 9:00-10:30 1h 30m\n');
    expect((await egt('annotate', 'shop')).stdout).toContain('a file\n');
    await expect(egt('annotate', 'shde')).rejects.toThrow('shde: no such file');
    expect(home.read('shed.egt')).toBe(PROJECTS['shed.egt']);
  });

  it('rounds the week’s hours as egt does', async () => {
    const day = (offset) => isoDay(dayAfter(Date.now(), offset));
    scratch({ 'shed.egt': `Tags: diy\n\n${day(-9)}: 9:00-10:00\n${day(-2)}: 9:00-11:30\n` }).adopt();
    expect((await egt('weekrpt')).stdout).toMatch(/^diy +1 +2 +0 +0$/m);
  });

  it('obeys summary-columns and backup-output, and backs up git’s settings and hooks', async () => {
    const git = { '.git/config': '', '.git/hooks/pre-push': '', '.git/hooks/update.sample': '', '.git/HEAD': '' };
    const config = '[config]\nsummary-columns = hours, name\nbackup-output = ~/b-%%.tar\n';
    const home = scratch({ ...PROJECTS, ...git, '.config/egt': config }).adopt();
    expect((await egt('summary', 'shed')).stdout).toBe('    Hrs  Name\n25h 30m  shed\n');
    await egt('backup');
    await egt('backup', 'shed');
    expect(home.run('tar', ['tf', 'b-%.tar']).match(/[^/\n]+$/gm)).toEqual(['shed.egt', 'config', 'pre-push']);
  });

  it('leaves out of the mrconfig a path that mr would expand', async () => {
    const home = scratch({ 'shed.egt': '', 'a b/.git/config': '', '$HOME/.git/config': '' }).adopt();
    expect(await egt('mrconfig')).toMatchObject({ status: 1, stdout: `[${home.path('a b')}]\n\n` });
  });

  it('greps for a pattern that looks like an option', async () => {
    const home = scratch({ 'shed.egt': '', notes: 'use -O2 \x1b[1m\n' }).adopt();
    home.run('sh', ['-c', 'git init -q && git add notes']);
    expect(await egt('grep', '-O2', 'shed')).toMatchObject({ status: 0, stdout: 'shed:notes:use -O2 ␛[1m\n' });
  });

  it('runs a file’s own editor only if that is trusted', async () => {
    const home = scratch({ 'shed.egt': 'Editor: theirs\n' }).adopt();
    for (const name of ['mine', 'theirs']) home.script(`bin/${name}`, `touch ${name}.ran`);
    vi.stubEnv('VISUAL', 'mine');
    const ran = () => readdirSync(home.dir).filter((name) => name.endsWith('.ran'));
    await egt('edit', 'shed');
    expect(ran()).toEqual(['mine.ran']);
    const trustedEditors = [`${home.path('shed.egt')}\ntheirs`];
    home.write('.local/state/ptui/state.json', JSON.stringify({ version: 1, trustedEditors }));
    await egt('edit', 'shed');
    expect(ran()).toEqual(['mine.ran', 'theirs.ran']);
  });
});

describeWith(['task'], 'ptui egt with Taskwarrior', () => {
  it('shows in cat what annotate would log, and records nothing', async () => {
    const home = scratch({ 'shed.egt': 't1 saw\n' }).adopt();
    const [entry, end] = ['20200301T120000Z', '20200302T120000Z'];
    const annotations = [{ entry, description: 'oak' }];
    home.taskwarrior([{ description: 'saw', project: 'shed', status: 'completed', entry, end, annotations }]);
    expect((await egt('cat')).stdout).toMatch(/^\d+ March:\n {2}- saw: oak\n\d+ March:\n {2}- \[completed\] saw\n\n$/);
    expect(existsSync(home.path('.local/share/egt/project-shed.json'))).toBe(false);
  });
});
