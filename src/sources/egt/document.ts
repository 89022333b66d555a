import { basename, dirname, parse } from 'node:path';
import { dayAfter, isoDay } from '../../model/dates.ts';
import type { Instant } from '../../model/task.ts';
import { type Line, splitLines } from '../../system/lines.ts';
import { expandPath } from '../../system/paths.ts';
import { type Item, parseBody } from './body.ts';
import { DEFAULT_EGT_CONFIG, type EgtConfig } from './config.ts';
import { type Header, headerFlag, headerValue, parseHeader, skipBlankLines } from './header.ts';
import { type Log, type LogEntry, parseLog } from './log.ts';
import { type Language, languageOf } from './log-date.ts';
import { loggedAnnotations } from './task-log.ts';

/** An egt file. Its lines are kept whole, and the parts only point into them, so nothing is lost. */
export interface EgtDocument {
  readonly path: string;
  readonly text: string;
  readonly config: EgtConfig;
  readonly lines: readonly Line[];
  readonly header: Header;
  readonly language: Language;
  readonly log: Log;
  readonly entries: readonly LogEntry[];
  /** The index of the first line after the log and the blank lines that follow it. */
  readonly bodyStart: number;
  readonly items: readonly Item[];
}

export function parseEgt(path: string, text: string, now: Instant, config = DEFAULT_EGT_CONFIG): EgtDocument {
  const lines = splitLines(text);
  const header = parseHeader(lines);
  const language = languageOf(headerValue(header, 'lang'));
  const log = parseLog(lines, skipBlankLines(lines, header.end), language, now);
  const bodyStart = skipBlankLines(lines, log.after);
  const entries = log.items.filter((item) => item.kind === 'entry');
  const items = parseBody(lines, bodyStart, loggedAnnotations(lines, bodyStart, language));
  return { path, text, config, lines, header, language, log, entries, bodyStart, items };
}

export interface ProjectFacts {
  readonly name: string;
  /** For `.NAME.egt`, NAME: earlier releases recorded its tasks under that. */
  readonly formerName?: string;
  readonly tags: readonly string[];
  /** Absent for an abstract project. */
  readonly folder?: string;
  readonly archived: boolean;
  readonly first?: Instant;
  readonly last?: Instant;
}

/** For egt, a whole day ends on the next, and a log that is open or empty ends now. */
function endOfLog(entries: readonly LogEntry[], now: Instant): Instant {
  const last = entries.at(-1);
  return last && last.start === undefined ? dayAfter(last.day) : (last?.end ?? now);
}

export function factsOf({ path, config, header, language, entries }: EgtDocument, now: Instant): ProjectFacts {
  const dateField = (name: string): Instant | undefined => language.parse(headerValue(header, name) ?? '', now);
  const last = dateField('end-date') ?? entries.at(-1)?.day;
  const archived = headerFlag(header, 'archived');
  const given = headerValue(header, 'name');
  const name = given ?? (/^\.egt$/i.test(basename(path)) ? basename(dirname(path)) : parse(path).name).normalize();
  const autotags = config.autotags.flatMap(({ tag, pattern }) => (pattern.test(path) ? tag : []));
  return {
    name: archived ? `${name}-${isoDay(dateField('end-date') ?? endOfLog(entries, now))}` : name,
    formerName: given === undefined && /^\..+\.egt$/.test(basename(path)) ? name.slice(1) : undefined,
    tags: [...new Set([...(headerValue(header, 'tags') ?? '').split(/[\s,]+/).filter(Boolean), ...autotags])],
    folder: headerFlag(header, 'abstract') ? undefined : expandPath(headerValue(header, 'path') ?? '.', dirname(path)),
    archived,
    first: dateField('start-date') ?? entries[0]?.day,
    last,
  };
}
