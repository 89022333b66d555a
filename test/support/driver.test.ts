import { describe, expect, it } from 'vitest';
import { logBug } from '../../src/system/bug-log.ts';
import { Driver } from './driver.ts';
import { scratch } from './home.ts';
import { ENTER } from './keys.ts';
import { mountApp } from './mounted.ts';
import { isRunning } from './processes.ts';

/** Shows the keys that were sent, but only at the third look after them. */
class Lagging extends Driver {
  shown = '';
  #coming = [];

  type(text) {
    this.#coming = [this.shown, this.shown, text];
  }

  capture() {
    this.shown = this.#coming.shift() ?? this.shown;
    return this.shown;
  }
}

async function showing(text) {
  const ui = new Lagging();
  ui.send(text);
  await ui.sees(text);
  return ui;
}

describe('lacks', () => {
  it('refuses a screen that is yet to be drawn', async () => {
    const ui = new Lagging();
    ui.send('milk');
    await expect(ui.lacks('milk')).rejects.toThrow('has not been seen');
  });

  it('refuses what had gone before the last keys, which may bring it back', async () => {
    const ui = await showing('milk');
    ui.send('rice');
    await ui.sees('rice');
    ui.send('milk');
    await expect(ui.lacks('milk')).rejects.toThrow('has not been seen');
  });

  it('waits until what was seen has gone, and takes that as proof only once', async () => {
    const ui = await showing('milk');
    ui.send('rice');
    await ui.lacks(/milk/);
    expect(ui.shown).toBe('rice');
    await expect(ui.lacks(/milk/)).rejects.toThrow('has not been seen');
  });

  it('fails while it stays', async () => {
    const ui = await showing('milk');
    ui.patience = 0;
    await expect(ui.lacks('milk')).rejects.toThrow('not to match');
  });
});

it('refuses to wait for what the screen shows already', async () => {
  await expect((await showing('milk')).does('x', 'milk')).rejects.toThrow('Nothing to wait for');
});

describe('a mounted app', () => {
  const PLAN = { 'project.txt': '^[ ] one\n' };

  it('fails the story in which it logs a bug', async () => {
    const home = scratch(PLAN);
    const ui = await mountApp(home);
    logBug(new RangeError('boom'));
    await expect(ui.close()).rejects.toThrow(/logged a bug:\n\S+ RangeError/);
  });

  it('fails the story that needs a terminal', async () => {
    const ui = await mountApp(scratch(PLAN));
    ui.send('y');
    await expect(ui.close()).rejects.toThrow('The clipboard needs a terminal');
  });

  it('leaves no program running', async () => {
    const home = scratch(PLAN);
    home.config({ commands: [{ name: 'Hang', run: 'pane', argv: ['sh', '-c', 'echo $$ >hung; exec sleep 600'] }] });
    const ui = await mountApp(home);
    ui.send(`:hang${ENTER}`);
    await expect.poll(() => home.read('hung')).toMatch(/\d/);
    await ui.close();
    expect(isRunning(Number(home.read('hung')))).toBe(false);
  });
});
