import { Readable } from 'node:stream';
import { vi } from 'vitest';
import { speakAs } from '../../src/cli/output.ts';
import { main } from '../../src/cli/shell/main.ts';

function replace(object, name, value) {
  const before = Object.getOwnPropertyDescriptor(object, name);
  Object.defineProperty(object, name, { value, configurable: true, writable: true });
  return () => (before ? Object.defineProperty(object, name, before) : delete object[name]);
}

/**
 * Runs ptui-task in the test's own process. A string is split at spaces. With `columns` it prints to a terminal, and
 * with `answers` it can ask on one.
 */
export async function ptuiTask(home, args, { input = '', columns = undefined, answers = undefined } = {}) {
  if (process.env.HOME !== home.dir) home.adopt();
  const printed = { stdout: '', stderr: '' };
  const stdin = answers ? Object.assign(new Readable({ read() {} }), { isTTY: true }) : Readable.from([input]);
  const left = [...(answers ?? [])];
  const spies = ['stdout', 'stderr'].map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => {
      printed[name] += text;
      if (answers && /\] $/.test(text)) setImmediate(() => stdin.push(`${left.shift() ?? ''}\n`));
      return true;
    }),
  );
  const restore = [
    replace(process, 'stdin', stdin),
    replace(process.stdout, 'isTTY', columns !== undefined),
    replace(process.stdout, 'columns', columns),
    replace(process.stderr, 'isTTY', answers !== undefined),
  ];
  try {
    const code = await main(typeof args === 'string' ? args.split(' ').filter(Boolean) : args);
    return { code, ...printed };
  } finally {
    for (const spy of spies) spy.mockRestore();
    for (const undo of restore) undo();
    speakAs('ptui');
  }
}
