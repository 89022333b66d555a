import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openCanvas } from '../support/browser.ts';
import { ROOT, scratch } from '../support/home.ts';
import { describeWith } from '../support/tools.ts';

const MARKUP = `<img src=x> "it's" $(x)`;
const placesOf = (nodes) => nodes.map(({ label, x, y }) => [label, Math.round(x), Math.round(y)]).sort();

describeWith(['task', 'chromium'], 'the bubbles and card buttons of the HTML canvas', () => {
  it('stages the project or tag that a task is dropped on, and remembers where bubbles lie', async () => {
    const home = scratch({ 'notes.project.txt': '^[ ] filed\n' }).taskwarrior([
      { description: 'one', project: 'web', tags: ['client'] },
      { description: 'two', project: 'home' },
      'three',
      { description: 'aside', project: MARKUP, tags: ['later'] },
    ]);
    const canvas = await openCanvas(home, '-f', '-later');
    const { page, node, nodes, bubble, bubbles, click, drag, entries, status, commands } = canvas;
    const drop = async (card, name) => drag(await node(card), await bubble(name));
    const before = await node('two');
    await drop('two', 'web');
    expect([await entries(), await node('two'), await bubble('home')]).toMatchObject([
      ['modify “two” (project)'],
      { x: before.x, y: before.y },
      { label: 'home · 0' },
    ]);
    await page.keyboard.press('u');
    expect([await entries(), await page.isDisabled('#undo')]).toEqual([[], true]);
    await drop('one', '+client');
    expect(await status()).toMatch('+client is set already');
    await drop('filed', 'web');
    expect([await status(), await page.isDisabled('#undo')]).toEqual([expect.stringMatching('read-only'), true]);

    await click('two');
    await click('three', 'Control');
    await drop('two', '+client');
    expect(await page.locator('#bubbles button').allTextContents()).toEqual([`project:${MARKUP}`, '+later']);
    await drag(await canvas.middleOf('#bubbles button'), { x: 1100, y: 600 });
    await page.keyboard.press('Escape');
    await drop('three', '<img s…');
    await drag(await canvas.middleOf('#drawer button'), await bubble('home'));
    await page.click('#copy');
    await drop('one', 'home');
    expect(await status()).toMatch('Say first');
    home.run('sh', ['-e'], await commands());
    expect(['one', 'two', 'three', 'aside'].map((name) => home.stored(name))).toMatchObject([
      { project: 'web' },
      { project: 'home', tags: ['client'] },
      { project: MARKUP, tags: ['client'] },
      { project: 'home' },
    ]);

    await drag(await bubble('web'), { x: 600, y: 600 });
    expect(await bubble('web')).toMatchObject({ x: expect.closeTo(600, -1), y: expect.closeTo(600, -1) });
    await drag(await bubble('+client'), { x: 850, y: 600 });
    await page.click('#shelve');
    const left = placesOf(await bubbles());
    await page.reload();
    expect([placesOf(await bubbles()), await bubble('+client')]).toEqual([left, undefined]);
    expect([await page.locator('img').count(), canvas.errors, (await nodes()).length]).toEqual([0, [], 4]);
  });

  it('opens a layout from before bubbles whole, and has buttons on the hovered and the selected card', async () => {
    const home = scratch().taskwarrior([
      { description: 'laid', project: 'web' },
      { description: 'shelved', project: 'web' },
      { description: 'fetched', tags: ['x'] },
    ]);
    const { page, node, nodes, bubbles, entries, middleOf, errors } = await openCanvas(home, 'project:web');
    const released = readFileSync(join(ROOT, 'test/released/canvas-1.json'), 'utf8');
    const layout = released.replace(/"(laid|shelved|fetched)"(?!:)/g, (_, name) => `"${home.stored(name).uuid}"`);
    await page.addInitScript((text) => localStorage.setItem('ptui-canvas-1 [[],"project:web",null]', text), layout);
    await page.reload();
    const { x, y } = await page.locator('#graph').boundingBox();
    expect([await nodes(), await bubbles()]).toMatchObject([
      [
        { x: x + 40, y: y + 84 },
        { x: x + 227.5, y: y + 84 },
      ],
      [{ label: 'web · 2' }, { label: '+x · 1' }],
    ]);

    await page.keyboard.press('f');
    await page.keyboard.press('n');
    const press = async (selector) => {
      const button = await middleOf(selector);
      await page.mouse.move(button.x, button.y, { steps: 12 });
      await page.mouse.click(button.x, button.y);
    };
    expect(await page.isVisible('#hovered-buttons')).toBe(false);
    const card = await node('fetched');
    await page.mouse.move(card.x, card.y);
    await press('#hovered-buttons [name=done]');
    expect(await entries()).toEqual(['done “fetched”']);
    await press('#hovered-buttons [name=delete]');
    await page.mouse.move(card.x, card.y + 150, { steps: 3 });
    expect(await page.isVisible('#hovered-buttons')).toBe(false);
    await page.getByLabel('Modify “laid”').press('Enter');
    await page.keyboard.type('+fresh\n');
    expect([await entries(), (await bubbles()).at(-1).label, errors]).toEqual([
      ['delete “fetched”', 'modify “laid” (tags)'],
      '+fresh · 1',
      [],
    ]);
  });
});
