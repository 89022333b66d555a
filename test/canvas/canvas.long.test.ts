import { statSync } from 'node:fs';
import { expect, it } from 'vitest';
import { openCanvas } from '../support/browser.ts';
import { scratch } from '../support/home.ts';
import { openApp } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

const HOSTILE = '</script><img src=x onerror="window.pwned=1">';
const PIXEL = Buffer.from('R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==', 'base64');

describeWith(['task', 'tmux', 'chromium'], 'the HTML canvas', () => {
  it('wires ten tasks, and its commands do the same to Taskwarrior', async () => {
    const names = [...'abcdefghij'].map((letter) => `job-${letter}`);
    const home = scratch().taskwarrior(names.map((description) => ({ description, project: 'web' })));
    const { page, node, click, drag, commands, errors } = await openCanvas(home);
    const links = async () => (await commands()).split('depends:').length - 1;
    for (const [index, name] of names.slice(1).entries()) {
      if (index % 2) await drag(await node(names[index]), await node(name), 'right');
      else {
        await click(names[index]);
        await click(name, 'Shift');
      }
      await expect.poll(links).toBe(index + 1);
    }
    await drag(await node('job-j'), await node('job-a'), 'right');
    await expect.poll(() => page.textContent('#status')).toMatch('would make a cycle');

    await click('job-a');
    await page.click('#done');
    expect((await node('job-b')).label).toMatch('◉');
    await page.click('#modify');
    await page.fill('#text', 'prjoect:x');
    await page.click('#stage');
    expect(await page.textContent('#error')).toMatch('did you mean project');
    await page.fill('#text', '+first');
    await page.click('#stage');
    await page.click('#add');
    await page.fill('#text', "new $(one) +x\nBob's two due:2031-03-10");
    await page.click('#stage');
    await click('job-j');
    await page.keyboard.press('x');
    await page.keyboard.press('Control+z');
    expect(await commands()).not.toMatch('delete');
    await page.click('#redo');

    home.run('sh', ['-e'], await commands());
    expect(names.slice(1).map((name) => home.stored(name).depends)).toEqual(
      names.slice(0, -1).map((name) => [home.stored(name).uuid]),
    );
    expect(['job-a', 'job-j', 'new $(one)', "Bob's two"].map((name) => home.stored(name))).toMatchObject([
      { status: 'completed', tags: ['first'] },
      { status: 'deleted' },
      { tags: ['x'] },
      { due: '20310310T000000Z' },
    ]);
    expect(errors).toEqual([]);
  });

  it('keeps text as text and files read-only, has a drawer, and remembers its layout', async () => {
    const tasks = [
      { description: HOSTILE, project: 'web', due: '20200101T000000Z' },
      { description: `shelved ${HOSTILE}` },
      'other',
    ];
    const home = scratch({ 'web.project.txt': '^[ ] from a file\n', 'bg.gif': PIXEL }).taskwarrior(tasks);
    const { page, requests, nodes, node, click, drag, errors } = await openCanvas(
      home,
      'project:web',
      '--bg',
      'bg.gif',
      '--bg-opacity',
      '0.5',
    );
    expect(await nodes()).toMatchObject([
      { label: expect.stringContaining(HOSTILE), classes: ['overdue', 'ready'] },
      { classes: ['ready', 'readonly'] },
    ]);
    await click('from a file');
    expect(await page.isDisabled('#done')).toBe(true);

    await page.fill('#search', 'shelved');
    expect(await page.textContent('#drawer')).toBe(`shelved ${HOSTILE}2`);
    await page.click('#drawer button');
    const before = await node('shelved');
    await drag(before, { x: before.x + 90, y: before.y + 120 });
    const moved = await nodes();
    expect((await node('shelved')).y).toBeGreaterThan(before.y + 50);
    await page.reload();
    expect((await nodes()).map(({ label, x, y }) => [label, x, y]).sort()).toEqual(
      moved.map(({ label, x, y }) => [label, x, y]).sort(),
    );

    expect(
      await page.evaluate(() => [
        window.pwned,
        document.images.length,
        getComputedStyle(document.getElementById('backdrop')).opacity,
      ]),
    ).toEqual([undefined, 0, '0.5']);
    expect([
      requests.filter((url) => !/^(file|data):/.test(url)),
      errors,
      statSync(home.path('canvas.html')).mode & 0o777,
    ]).toEqual([[], [], 0o600]);
  });

  it('refuses a date that would leave Taskwarrior unable to export', async () => {
    const { page } = await openCanvas(scratch().taskwarrior(['one']));
    await page.click('#add');
    await page.fill('#text', 'birthday due:1975-05-01');
    await page.click('#stage');
    expect([await page.textContent('#error'), await page.inputValue('#commands')]).toEqual([
      'Taskwarrior cannot store a date before 1980',
      '',
    ]);
  });

  it('replaces an older page, and no other file', () => {
    const home = scratch({ 'project.txt': '^[ ] keep\n' });
    const write = (name) => home.ptui(['canvas', '--no-open', '-o', name]);
    expect([write('a.html').status, write('a.html').status]).toEqual([0, 0]);
    expect(write('project.txt')).toMatchObject({ status: 1, stderr: expect.stringContaining('not an HTML page') });
    expect(home.read('project.txt')).toBe('^[ ] keep\n');
  });

  it('opens from the app', async () => {
    const home = scratch({ 'project.txt': '^[ ] one\n' });
    home.env.BROWSER = home.script('bin/browser', 'cp "$1" "$HOME/opened"');
    await (await openApp(home)).does('gw', 'Wrote');
    await expect.poll(() => home.read('opened')).toContain('"description":"one"');
  });
});
