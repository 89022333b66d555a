import { isUtf8 } from 'node:buffer';
import { lineAt } from './lines.ts';

export interface Encoding {
  readonly name: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';
  readonly bom: boolean;
}

export const UTF8: Encoding = { name: 'utf-8', bom: false };

export const BOM = '\ufeff';
const iconv = async () => (await import('iconv-lite')).default;

/** Without a byte-order mark, UTF-16 is recognised by a zero byte beside most letters, always on the same side. */
function detect(bytes: Buffer): Encoding['name'] {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, 512);
  const zeros = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zeros(1) > sample.length / 4 && zeros(0) < zeros(1) / 10) return 'utf-16le';
  if (zeros(0) > sample.length / 4 && zeros(1) < zeros(0) / 10) return 'utf-16be';
  if (isUtf8(bytes)) return 'utf-8';
  // Valid UTF-8 rarely occurs by chance, so a file with more valid sequences than invalid ones is damaged UTF-8.
  const foreign = bytes.toString().replace(/[\0-\x7f]+/g, '');
  return foreign.replaceAll('\ufffd', '').length * 2 >= foreign.length ? 'utf-8' : 'windows-1252';
}

/** What another code page looks like when read as Windows-1252: four accented letters or odd signs in a row. */
const GIBBERISH = /([\xa1-\xff])(?!\1)[\xa1-\xff]{3}/;

async function toText(bytes: Buffer, name: Encoding['name']): Promise<string> {
  return name === 'utf-8' ? bytes.toString() : (await iconv()).decode(bytes, name, { stripBOM: false });
}

async function toBytes(text: string, name: Encoding['name']): Promise<Buffer> {
  return name === 'utf-8' ? Buffer.from(text) : (await iconv()).encode(text, name);
}

export interface DecodedText {
  readonly text: string;
  readonly encoding: Encoding;
  /** Where the text is first in doubt, if the bytes do not truly fit the encoding. */
  readonly doubtAt?: number;
}

export async function decode(bytes: Buffer): Promise<DecodedText> {
  const name = detect(bytes);
  const text = await toText(bytes, name);
  if (text.includes('\0'))
    throw new Error(`it is a binary file, not text: line ${lineAt(text, text.indexOf('\0'))} has a NUL byte`);
  const isExact =
    name === 'utf-8' ? isUtf8(bytes) : !text.includes('\ufffd') && bytes.equals(await toBytes(text, name));
  const doubt = isExact ? (name === 'windows-1252' ? text.search(GIBBERISH) : -1) : Math.max(0, text.indexOf('\ufffd'));
  const bom = text.startsWith(BOM);
  return { text: bom ? text.slice(1) : text, encoding: { name, bom }, doubtAt: doubt < 0 ? undefined : doubt };
}

/** Whether the text would be the same bytes in UTF-8, so that a file of it is read as UTF-8. */
export function hidesEncoding(text: string, { name, bom }: Encoding): boolean {
  return !bom && (text === '' || (name === 'windows-1252' && !/[^\0-\x7f]/.test(text)));
}

const OUTSIDE_1252 = /[^\0-\x7f\xa0-\xff€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]/u;

const cannotHold = (name: string, character: string): Error =>
  new Error(`its encoding, ${name}, cannot hold “${character}”; save it as UTF-8 first`);

/** Refuses a character that the encoding cannot hold, without encoding the text. */
export function checkHeld(text: string, { name }: Encoding): void {
  const [character] = (name === 'windows-1252' ? OUTSIDE_1252 : /\p{Surrogate}/u).exec(text) ?? [];
  if (character !== undefined) throw cannotHold(name, character);
}

/** Refuses a character that the encoding cannot hold. */
export async function encode(text: string, { name, bom }: Encoding): Promise<Buffer> {
  const whole = bom ? BOM + text : text;
  const bytes = await toBytes(whole, name);
  const back = await toText(bytes, name);
  if (text.includes('\0')) throw new Error('a text file cannot hold a NUL character');
  if (back === whole) return bytes;
  let index = 0;
  while (whole[index] === back[index]) index++;
  throw cannotHold(name, String.fromCodePoint(whole.codePointAt(index) ?? 0));
}
