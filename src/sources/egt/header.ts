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

/** `monday:` has the shape of a field, but opens a log. */
function fieldIn(text: string): [name: string, value: string] | undefined {
  const [, name, value = ''] = /^(\p{L}[\p{L}\p{N}_-]*)\s?:(?!\/\/)(.*)$/su.exec(text.normalize()) ?? [];
  return name === undefined || languageOf(undefined).parse(name, Date.now()) !== undefined ? undefined : [name, value];
}

/** Fields as in e-mail: `Name: value`, continued on indented lines, up to the first blank line. */
export function parseHeader(lines: readonly Line[]): Header {
  const fields: HeaderField[] = [];
  let index = skipBlankLines(lines, 0);
  for (let found = fieldIn(lines[index]?.text ?? ''); found; found = fieldIn(lines[index]?.text ?? '')) {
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
  return fields.findLast((field) => field.name.toLowerCase() === name);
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
