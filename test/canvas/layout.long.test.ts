import { expect, it } from 'vitest';
import { CARD } from '../../src/canvas/arrangement.ts';
import { openCanvas } from '../support/browser.ts';
import { scratch } from '../support/home.ts';
import { describeWith } from '../support/tools.ts';

describeWith(['task', 'chromium'], 'the cards of the HTML canvas', () => {
  it('takes a dragged card for the one that is meant, starts no link by it, and undoes the drag', async () => {
    const { page, node, click, drag, entries } = await openCanvas(scratch().taskwarrior(['one', 'two', 'three']));
    const home = await node('two');
    await click('one');
    await drag(home, { x: home.x, y: home.y + 150 });
    await page.keyboard.press('x');
    expect(await entries()).toEqual(['delete “two”']);
    await page.keyboard.press('u');
    await page.keyboard.press('u');
    expect(await node('two')).toEqual(home);

    await click('one');
    await page.keyboard.down('Shift');
    await drag(home, { x: home.x, y: home.y + 150 });
    await page.keyboard.up('Shift');
    await click('three');
    await page.keyboard.press('d');
    expect(await entries()).toEqual(['done “three”']);
  });

  it('bends an arrow round a card in its way, and shows a link that is to go', async () => {
    const home = scratch().taskwarrior(['one', 'two', 'three']);
    const { page, node, link, edges, entries, commands, writeAnew } = await openCanvas(home);
    await link('one', 'three');
    home.run('sh', ['-e'], await commands());
    await writeAnew();
    const [edge] = await edges();
    expect(Math.abs(edge.y - (await node('two')).y)).toBeGreaterThan(CARD.height / 2);
    await page.mouse.click(edge.x, edge.y);
    await page.keyboard.press('x');
    expect([await entries(), await edges()]).toMatchObject([
      ['modify “three” (no longer waits for “one”)'],
      [{ classes: ['removed'] }],
    ]);
  });

  it('follows the filter on a new page, but keeps what was fetched from the drawer', async () => {
    const tagged = (description) => ({ description, tags: ['x'] });
    const home = scratch().taskwarrior([tagged('leaves'), tagged('stays'), 'fetched', 'needed']);
    home.task('2', 'modify', 'depends:4');
    const { page, nodes, node, drag, writeAnew } = await openCanvas(home, '+x');
    expect((await node('stays')).label).toMatch(/^⊘ stays\n2 \+x\nneeds 1 in drawer$/);
    await page.dblclick('#drawer button');
    await drag({ x: 1300, y: 100 }, { x: 1300, y: 600 });
    home.task('1', 'modify', '-x');
    home.task('add', 'arrives', '+x');
    await writeAnew();
    expect((await nodes()).map(({ label }) => label.split(/\s/)[1])).toEqual(['stays', 'fetched', 'arrives']);
    const { y, height } = await page.locator('#graph').boundingBox();
    expect((await node('arrives')).y).toBeLessThan(y + height);
  });

  it('tells all of a description that its card cuts short', async () => {
    const description = `${'long '.repeat(20)}ending`;
    const { click, status } = await openCanvas(scratch().taskwarrior([description]));
    await click('long');
    await expect.poll(status).toContain(description);
  });
});
