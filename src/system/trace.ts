import { appendFileSync, constants, fchmodSync, fstatSync, openSync } from 'node:fs';
import { resolve } from 'node:path';
import { printable, printableJson } from '../text/printable.ts';
import { reasonOf } from './errors.ts';

const { O_APPEND, O_CREAT, O_NONBLOCK, O_WRONLY } = constants;

function traceTo(path: string): (event: object) => void {
  // Resolved at once, because --demo changes the working folder.
  const absolute = resolve(path);
  let file: number | undefined;
  let hasFailed = false;
  return (event) => {
    if (hasFailed) return;
    try {
      if (file === undefined) {
        // Without O_NONBLOCK, opening a FIFO would wait for a reader.
        file = openSync(absolute, O_WRONLY | O_APPEND | O_CREAT | O_NONBLOCK, 0o600);
        if (fstatSync(file).isFile()) fchmodSync(file, 0o600);
      }
      appendFileSync(file, `${printableJson({ at: new Date(), ...event })}\n`);
    } catch (error) {
      hasFailed = true;
      // At exit, because the full-screen app would draw over the message.
      process.on('exit', () => console.error(printable(`ptui: PTUI_LOG: cannot write ${path}: ${reasonOf(error)}`)));
    }
  };
}

/** Appends an event to the file named by PTUI_LOG. Call it as `trace?.(…)`, so that no event is built without one. */
export const trace = process.env.PTUI_LOG ? traceTo(process.env.PTUI_LOG) : undefined;
