import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { findProgram } from '../../src/system/paths.ts';
import { Home } from './home.ts';

const OFFLINE = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

let running;

/** One for all tests of a file, since starting it takes longer than a test does. Each page has storage of its own. */
function sharedBrowser() {
  if (!running) {
    const home = new Home();
    running = {
      home,
      browser: chromium.launch({ executablePath: findProgram('chromium'), args: OFFLINE, env: home.env }),
    };
  }
  return running.browser;
}

afterAll(async () => {
  await (await running?.browser)?.close();
  await running?.home.remove();
});

/** The canvas of a home in Chromium, with the pointer at hand. */
export async function openCanvas(home, ...args) {
  const write = () => expect(home.ptui(['canvas', '--no-open', '-o', 'canvas.html', ...args]).status).toBe(0);
  write();
  const page = await (await sharedBrowser()).newPage({ viewport: { width: 1400, height: 900 } });
  onTestFinished(() => page.close());
  const [requests, errors] = [[], []];
  page.on('request', (request) => requests.push(request.url())).on('pageerror', (error) => errors.push(error));
  page.on('dialog', (dialog) => dialog.accept());
  await page.goto(`file://${home.path('canvas.html')}`);
  const drawn = (selector) =>
    page.evaluate((selector) => {
      const container = document.getElementById('graph');
      const { left, top } = container.getBoundingClientRect();
      return container._cyreg.cy.nodes(selector).map((node) => ({
        label: node.data('label'),
        classes: node.classes(),
        x: left + node.renderedPosition().x,
        y: top + node.renderedPosition().y,
      }));
    }, selector);
  const [nodes, bubbles] = [() => drawn('[^bubble]'), () => drawn('[bubble]')];
  const node = async (text) => (await nodes()).find(({ label }) => label.includes(text));
  const click = async (text, modifier = undefined) => {
    const { x, y } = await node(text);
    if (modifier) await page.keyboard.down(modifier);
    await page.mouse.click(x, y);
    if (modifier) await page.keyboard.up(modifier);
  };
  const drag = async (from, to, button = 'left') => {
    await page.mouse.move(from.x, from.y);
    await page.mouse.down({ button });
    await page.mouse.move(to.x, to.y, { steps: 5 });
    await page.mouse.up({ button });
  };
  const submit = async (button, text) => {
    await page.click(button);
    await page.fill('#text', text);
    await page.click('#stage');
  };
  return {
    ...{ page, requests, errors, nodes, node, bubbles, click, drag, submit },
    bubble: async (text) => (await bubbles()).find(({ label }) => label.startsWith(text)),
    link: async (from, to) => drag(await node(from), await node(to), 'right'),
    async middleOf(selector) {
      const { x, y, width, height } = await page.locator(selector).first().boundingBox();
      return { x: x + width / 2, y: y + height / 2 };
    },
    commands: () => page.inputValue('#commands'),
    entries: () => page.locator('#entries span').allTextContents(),
    status: () => page.textContent('#status'),
    edges: () =>
      page.evaluate(() => {
        const container = document.getElementById('graph');
        const { left, top } = container.getBoundingClientRect();
        return container._cyreg.cy.edges().map((edge) => ({
          classes: edge.classes(),
          x: left + edge.renderedMidpoint().x,
          y: top + edge.renderedMidpoint().y,
        }));
      }),
    async writeAnew() {
      write();
      await page.reload();
    },
  };
}
