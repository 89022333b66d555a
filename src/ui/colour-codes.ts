import { Chalk } from 'chalk';
import type { Colour } from '../system/palette-schema.ts';
import { COLOUR_NAMES } from '../text/colours.ts';

/** As chalk counts: 16 colours, 256, or any. */
export type Depth = 1 | 2 | 3;

/** The terminal code for a colour of the config, or for the nearest one that the terminal has. */
export function foregroundCode(colour: Colour, depth: Depth): string {
  const text = String(colour).replace(/^gr[ae]y$/, 'bright-black');
  if (text === 'default') return '39';
  const named = COLOUR_NAMES.findIndex((name) => text.endsWith(name));
  if (named >= 0) return String((text.startsWith('bright-') ? 90 : 30) + named);
  const chalk = new Chalk({ level: depth });
  const sample = (text.startsWith('#') ? chalk.hex(text) : chalk.ansi256(Number(text)))(' ');
  return sample.slice(2, sample.indexOf('m'));
}

export const asBackground = (code: string): string => code.replace(/^\d+/, (first) => String(Number(first) + 10));

/** Ink's name for the colour of a code, if that sets one. */
export function inkColour(code: string): string | undefined {
  const [first = 0, kind, ...values] = code.split(';').map(Number);
  if (first === 38) return `${kind === 5 ? 'ansi256' : 'rgb'}(${values.join(',')})`;
  const name = first >= 30 ? COLOUR_NAMES[first % 10] : undefined;
  return name && first >= 90 ? `${name}Bright` : name;
}
