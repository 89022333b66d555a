import { expect, it } from 'vitest';
import { openCanvas } from '../support/browser.ts';
import { scratch } from '../support/home.ts';
import { describeWith } from '../support/tools.ts';

describeWith(['task', 'chromium'], 'the stage of the HTML canvas', () => {
  it('takes no edit until it knows whether the copied commands were run, and then goes on from them', async () => {
    const home = scratch().taskwarrior(['one', 'two']);
    const { page, nodes, click, link, submit, commands, entries, status } = await openCanvas(home);
    await submit('#add', 'fresh\nrent due:2031-01-01 recur:monthly');
    await link('rent', 'one');
    expect(await status()).toMatch('A recurring task has instances only once it is stored');
    await page.click('#copy');
    await page.click('#unpasted');
    await link('one', 'two');
    await page.click('#copy');
    home.run('sh', ['-e'], await commands());
    await page.reload();
    await link('fresh', 'one');
    expect([await status(), await entries()]).toMatchObject([expect.stringMatching('Say first'), { length: 3 }]);

    await page.click('#pasted');
    expect(await nodes()).toHaveLength(3);
    await link('fresh', 'one');
    await link('one', 'two');
    await link('two', 'one');
    await click('fresh');
    await submit('#modify', 'odd U+0041');
    expect(await page.textContent('#error')).toMatch('write the page anew');
    await page.fill('#text', '+later');
    await page.click('#stage');
    expect(await entries()).toEqual([
      'modify “one” (waits for “fresh” and “two”)',
      'modify “two” (no longer waits for “one”)',
      'modify “fresh” (tags)',
    ]);
    home.task(home.stored('fresh').uuid, 'modify', '+theirs');
    home.run('sh', ['-e'], await commands());
    expect(['one', 'two', 'fresh'].map((name) => home.stored(name))).toMatchObject([
      { depends: { length: 2 } },
      expect.not.objectContaining({ depends: expect.anything() }),
      { tags: ['later', 'theirs'] },
    ]);
  });

  it('outlasts a reload, and on a new page keeps only what is not stored yet', async () => {
    const home = scratch().taskwarrior([{ description: 'one', project: 'web' }, 'two', 'three', 'four']);
    const { page, click, submit, commands, entries, status, writeAnew } = await openCanvas(home);
    for (const [name, text] of Object.entries({ one: 'project:', two: '+x', three: 'priority:H', four: '+y' })) {
      await click(name);
      await submit('#modify', text);
    }
    const before = await commands();
    await page.reload();
    expect(await commands()).toBe(before);
    home.task('2', 'modify', '+x');
    home.task('3', 'modify', 'priority:L');
    home.task('4', 'done');
    await writeAnew();
    expect(await status()).toMatch('no longer open: modify “four” (tags)');
    expect(await entries()).toEqual([
      'modify “one” (project)',
      expect.stringContaining('✗ “three” was changed elsewhere'),
    ]);
    expect(await commands()).toBe('');
    await page.getByLabel(/Drop modify “three”/).click();
    expect(await commands()).toBe(`task ${home.stored('one').uuid} modify project:\n`);
  });

  it('gives new tasks what the context writes, and keeps text that was not staged', async () => {
    const home = scratch().taskwarrior(['one'], 'context=w\ncontext.w.read=+w\ncontext.w.write=project:web +w');
    const { page, commands, status } = await openCanvas(home);
    await page.click('#add');
    await page.fill('#text', 'prjoect:x draft');
    await page.keyboard.press('Escape');
    await page.click('#add');
    await page.click('#stage');
    expect(await status()).toMatch(/Kept as text.*did you mean project/);
    home.run('sh', ['-e'], await commands());
    expect(home.stored('prjoect:x draft')).toMatchObject({ project: 'web', tags: ['w'] });
  });

  it('refuses to give several tasks one description, and a link across sources either way', async () => {
    const home = scratch({ 'project.txt': '^[ ] filed\n' }).taskwarrior(['one', 'two']);
    const { page, click, link, submit, status, entries } = await openCanvas(home);
    await click('one');
    await click('two', 'Control');
    await submit('#modify', 'urgent');
    expect(await page.textContent('#error')).toMatch('That would rename 2 tasks');
    await page.click('#cancel');
    for (const ends of [
      ['one', 'filed'],
      ['filed', 'one'],
    ]) {
      await page.keyboard.press('Escape');
      await link(...ends);
      expect(await status()).toMatch(/across sources.*move “filed”/);
    }
    expect(await entries()).toEqual([]);
  });
});
