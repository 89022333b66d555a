import type { Status } from '../../model/task.ts';
import { type Line, tidy } from '../../system/lines.ts';
import { checkTaskCount } from '../../system/text-file.ts';

/** A bullet, or a `t` line, with the indented lines that continue it. */
export interface Item {
  readonly first: number;
  readonly after: number;
  readonly indent: string;
  /** `-`, `*`, `+`, `t` or `t7`. */
  readonly bullet: string;
  /** The line up to its text: indentation, bullet and any `[…]` marker or box. */
  readonly prefix: string;
  readonly text: string;
  readonly status: Status;
  readonly notes: readonly string[];
  /** The text of the bullet that it stands under. */
  readonly parent: string;
}

const BULLET = /^(\s*)([-*+•]|t\d{0,7})\s+(?=\S)/;
/** A rule, such as `- - -`, or a box with nothing after it. */
const NO_TEXT = /(?![-*\s]{3,}$|\[[\sxX]\]\s*$)/;
const MARKER = /\[(?:\d{4}-\d\d-\d\d(?:\s\d\d:\d\d)?\s)?(completed|deleted|pending|waiting|recurring)\]/;
const BOX = /(?<!t\d*\s+)\[([\sxX])\]/;
const ITEM = new RegExp(String.raw`${BULLET.source}${NO_TEXT.source}((?:${MARKER.source}|${BOX.source})\s+(?=\S))?`);

export const isBulletLine = (text: string): boolean => BULLET.test(text);
export const hasBox = ({ prefix }: Item): boolean => BOX.test(prefix);

/** The start of an item's line once it is completed or open again. */
export function prefixFor(item: Item, status: Status): string {
  return hasBox(item)
    ? item.prefix.replace(BOX, status === 'completed' ? '[x]' : '[ ]')
    : `${item.indent}${item.bullet} `;
}

export const startsWithMarker = (text: string): boolean => ITEM.exec(`- ${text}`)?.[3] !== undefined;
export const isItemText = (text: string): boolean => ITEM.test(`- ${text}`);
export const isTaskLine = ({ bullet }: Item): boolean => bullet.startsWith('t');
export const numberOf = ({ bullet }: Item): number | undefined => Number(bullet.slice(1)) || undefined;

export const indentOf = (text: string): string => /^\s*/.exec(text)?.[0] ?? '';
export const depthOf = (text: string): number => indentOf(text).replaceAll('\t', '        ').length;

export const noteLines = (indent: string, notes: readonly string[]): string[] =>
  notes.map((note) => `${indent}  ${note}`);

/** Whether a line is a note of the bullet above it. */
export const isNoteOf = (bullet: string, text = ''): boolean =>
  text.trim() !== '' && depthOf(text) > depthOf(bullet) && !ITEM.test(text);

export function parseBody(lines: readonly Line[], from: number, skipped: ReadonlySet<number>): Item[] {
  const items: Item[] = [];
  const ancestors: Item[] = [];
  for (let index = from; index < lines.length; index++) {
    const line = lines[index]?.text ?? '';
    const [prefix, indent = '', bullet = '', , marker, box = ''] = ITEM.exec(line) ?? [];
    if (line.trim() === '') continue;
    while (ancestors.length > 0 && depthOf(ancestors.at(-1)?.indent ?? '') >= depthOf(line)) ancestors.pop();
    if (prefix === undefined || skipped.has(index)) continue;
    const first = index;
    while (isNoteOf(line, lines[index + 1]?.text)) index++;
    const item: Item = {
      first,
      after: index + 1,
      indent,
      bullet,
      prefix,
      text: tidy(line.slice(prefix.length)),
      status: marker === 'completed' || marker === 'deleted' ? marker : box.trim() === '' ? 'pending' : 'completed',
      notes: lines.slice(first + 1, index + 1).map(({ text }) => tidy(text)),
      parent: ancestors.at(-1)?.text ?? '',
    };
    checkTaskCount(items.push(item));
    ancestors.push(item);
  }
  return items;
}

/** A `t` line ends in its tags and dependencies. egt writes `None` for one that is finished. */
export function splitTaskText(text: string): { description: string; tags: string[]; ending: string[] } {
  const words = text.split(' ');
  const isTag = (word: string): boolean => /^\+[^\d+-]/.test(word);
  const isEnding = (word: string): boolean => isTag(word) || /^depends:([\d,]|None)+$/.test(word);
  return {
    description: words.filter((word) => !isEnding(word)).join(' ') || text,
    tags: words.filter(isTag).map((word) => word.slice(1)),
    ending: words.filter(isEnding),
  };
}

export function descriptionOf(item: Item): string {
  return isTaskLine(item) ? splitTaskText(item.text).description : item.text;
}
