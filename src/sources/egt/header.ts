import type { Line } from '../../system/lines.ts';
import { languageOf } from './log-date.ts';

export interface HeaderField {
  readonly name: string;
  /** The lines of its value, trimmed. */
  readonly values: readonly string[];
  readonly start: number;
  readonly end: number;
}

export interface Header {
  readonly fields: readonly HeaderField[];
  /** The first line after it. */
  readonly end: number;
}

export const isBlankLine = (line: Line | undefined): boolean => line !== undefined && line.text.trim() === '';

export function skipBlankLines(lines: readonly Line[], from: number): number {
  let index = from;
  while (isBlankLine(lines[index])) index++;
  return index;
}

const keyOf = (name: string): string => name.toLowerCase().replace(/[\s_]/g, '-');

/** `monday:` has the shape of a field, but opens a log. */
function fieldIn(text: string): [name: string, value: string] | undefined {
  const [, name, value = ''] =
    /^(\p{L}[\p{L}\p{N}_-]*(?:[ \u00a0]\p{L}+){0,2})\s?:(?!\/\/)(.*)$/su.exec(text.normalize()) ?? [];
  return name === undefined || languageOf(undefined).parse(name, Date.now()) !== undefined ? undefined : [name, value];
}

/** Notes begin with a few words and a colon too, so a name with a space needs a value, and to be known or among fields. */
function fieldAt(lines: readonly Line[], index: number, followsField: boolean): [string, string] | undefined {
  const found = fieldIn(lines[index]?.text ?? '');
  if (!found || !/\s/.test(found[0])) return found;
  const isKnown = /^(start-date|end-date|archive-dir)$/.test(keyOf(found[0]));
  const isAmongFields = followsField || /^\S+$/.test(fieldIn(lines[index + 1]?.text ?? '')?.[0] ?? '');
  return !/^t /.test(found[0]) && (isKnown || (isAmongFields && found[1].trim() !== '')) ? found : undefined;
}

/** Fields as in e-mail: `Name: value`, continued on indented lines, up to the first blank line. */
export function parseHeader(lines: readonly Line[]): Header {
  const fields: HeaderField[] = [];
  let index = skipBlankLines(lines, 0);
  for (let found = fieldAt(lines, index, false); found; found = fieldAt(lines, index, true)) {
    const start = index++;
    while (/^\s+\S/.test(lines[index]?.text ?? '')) index++;
    const values = [found[1], ...lines.slice(start + 1, index).map(({ text }) => text)];
    fields.push({
      name: found[0],
      values: values.map((value) => value.trim().normalize()).filter(Boolean),
      start,
      end: index,
    });
  }
  return { fields, end: fields.length > 0 ? index : 0 };
}

export function headerField({ fields }: Header, name: string): HeaderField | undefined {
  return fields.findLast((field) => keyOf(field.name) === name);
}

export function headerValue(header: Header, name: string): string | undefined {
  return headerField(header, name)?.values.join(' ').replaceAll('\u00a0', ' ') || undefined;
}

export function headerFlag(header: Header, name: string): boolean {
  return /^(true|yes|1|on)$/i.test(headerValue(header, name) ?? '');
}

export function printField(name: string, values: readonly string[]): string[] {
  return values.length > 1
    ? [`${name}:`, ...values.map((value) => ` ${value}`)]
    : [`${name}: ${values[0] ?? ''}`.trimEnd()];
}
