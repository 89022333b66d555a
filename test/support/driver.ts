import { setTimeout } from 'node:timers/promises';
import { expect } from 'vitest';

const PATIENCE_MS = process.env.CI ? 60_000 : 15_000;

const shows = (screen, pattern) => (typeof pattern === 'string' ? screen.includes(pattern) : pattern.test(screen));

/**
 * What a story can do with ptui, wherever that runs. A kind of driver supplies `type(text)`, `capture(...flags)`,
 * `resize(columns, rows)` and `close()`.
 */
export class Driver {
  /** The last screen that was looked at before the last keys, and each one since. */
  #seen = [];
  patience = PATIENCE_MS;

  /** Resolves when the screen is worth another look. */
  pause() {
    return setTimeout(20);
  }

  /** Raw bytes, in one write. */
  send(...texts) {
    this.#seen = this.#seen.slice(-1);
    this.type(texts.join(''));
  }

  /** The text on screen, or with `-e` the text and its colour codes. */
  screen(...flags) {
    const screen = this.capture(...flags);
    if (flags.length === 0 && screen !== this.#seen.at(-1)) this.#seen.push(screen);
    return screen;
  }

  /** Gives that part of the screen once it passes the test, or else as it is when patience runs out. */
  async #until(test, part = (screen) => screen) {
    const deadline = performance.now() + this.patience;
    for (;;) {
      const text = part(this.screen());
      if (test(text) || performance.now() > deadline) return text;
      await this.pause();
    }
  }

  async #matches(pattern, part = undefined) {
    expect(await this.#until((text) => shows(text, pattern), part)).toMatch(pattern);
  }

  async sees(...patterns) {
    for (const pattern of patterns) await this.#matches(pattern);
  }

  /**
   * Waits for something to leave the screen. What was never there is also missing from a screen that is yet to be
   * drawn, so it must have been seen: at the last look before the last keys, or since.
   */
  async lacks(pattern) {
    if (!this.#seen.some((screen) => shows(screen, pattern)))
      throw new Error(`Nothing to wait for: ${pattern} has not been seen, so it cannot go\n${this.#seen.at(-1) ?? ''}`);
    expect(await this.#until((screen) => !shows(screen, pattern))).not.toMatch(pattern);
    this.#seen = this.#seen.slice(-1);
  }

  async selects(pattern) {
    await this.#matches(pattern, (screen) => screen.match(/[│ ]▶.*/)?.[0] ?? '');
  }

  /** Waits until nothing is being read or written. */
  async settles() {
    await this.#matches(
      /^ ptui(?!.*(writing|refreshing|reloading|syncing|recovering))/,
      (screen) => screen.split('\n')[0],
    );
  }

  /**
   * Sends keys, waits for what they should show, then for the writes that they cause. Waiting for what was there
   * before would let the test run ahead of the keys, so that is refused.
   */
  async does(keys, ...patterns) {
    const before = this.screen();
    if (patterns.every((pattern) => shows(before, pattern)))
      throw new Error(`Nothing to wait for: the screen shows ${patterns.join(', ')} already\n${before}`);
    this.send(keys);
    await this.sees(...patterns);
    await this.settles();
  }
}
