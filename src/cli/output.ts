import { printable } from '../text/printable.ts';

/** Prints lines that may hold the user's text. */
export function print(lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
}

let program = 'ptui';

/** Sets the name that warnings begin with. */
export function speakAs(name: string): void {
  program = name;
}

export function warn(message: string): void {
  process.stderr.write(`${program}: ${printable(message)}\n`);
}
