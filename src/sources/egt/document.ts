import { basename, dirname } from 'node:path';
import { isoDay } from '../../model/dates.ts';
import type { Instant } from '../../model/task.ts';
import { type Line, splitLines } from '../../system/lines.ts';
import { expandPath } from '../../system/paths.ts';
import { type Item, parseBody } from './body.ts';
import { type Header, headerFlag, headerValue, parseHeader, skipBlankLines } from './header.ts';
import { type Log, type LogEntry, parseLog } from './log.ts';
import { type Language, languageOf } from './log-date.ts';

/** An egt file. Its lines are kept whole, and the parts only point into them, so nothing is lost. */
export interface EgtDocument {
  readonly path: string;
  readonly text: string;
  readonly lines: readonly Line[];
  readonly header: Header;
  readonly language: Language;
  readonly log: Log;
  readonly entries: readonly LogEntry[];
  /** The index of the first line after the log and the blank lines that follow it. */
  readonly bodyStart: number;
  readonly items: readonly Item[];
}

export function parseEgt(path: string, text: string, now: Instant): EgtDocument {
  const lines = splitLines(text);
  const header = parseHeader(lines);
  const language = languageOf(headerValue(header, 'lang'));
  const log = parseLog(lines, skipBlankLines(lines, header.end), language, now);
  const bodyStart = skipBlankLines(lines, log.after);
  const entries = log.items.filter((item) => item.kind === 'entry');
  return { path, text, lines, header, language, log, entries, bodyStart, items: parseBody(lines, bodyStart) };
}

export interface ProjectFacts {
  readonly name: string;
  readonly tags: readonly string[];
  /** Absent for an abstract project. */
  readonly folder?: string;
  readonly archived: boolean;
  readonly first?: Instant;
  readonly last?: Instant;
}

export function factsOf({ path, header, language, entries }: EgtDocument, now: Instant): ProjectFacts {
  const dateField = (name: string): Instant | undefined => language.parse(headerValue(header, name) ?? '', now);
  const last = dateField('end-date') ?? entries.at(-1)?.day;
  const archived = headerFlag(header, 'archived');
  const name =
    headerValue(header, 'name') ?? (basename(path).replace(/^\.|\.?egt$/g, '') || basename(dirname(path))).normalize();
  return {
    name: archived && last !== undefined ? `${name}-${isoDay(last)}` : name,
    tags: [...new Set((headerValue(header, 'tags') ?? '').split(/[\s,]+/).filter(Boolean))],
    folder: headerFlag(header, 'abstract') ? undefined : expandPath(headerValue(header, 'path') ?? '.', dirname(path)),
    archived,
    first: dateField('start-date') ?? entries[0]?.day,
    last,
  };
}
