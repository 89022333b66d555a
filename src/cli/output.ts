import { printable } from '../text/printable.ts';

/** Prints lines that may hold the user's text. */
export function print(lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
}

export function warn(message: string): void {
  process.stderr.write(`ptui: ${printable(message)}\n`);
}
