import { atTime, clockTime, MINUTE, startOfDay } from '../../model/dates.ts';
import type { Instant } from '../../model/task.ts';
import type { Problem } from '../../system/errors.ts';
import { splitLines } from '../../system/lines.ts';
import { DEFAULT_EGT_CONFIG, type EgtConfig } from './config.ts';
import { type LogEntry, parseLog } from './log.ts';
import type { Language } from './log-date.ts';

export interface LogStyle {
  date(day: Instant): string;
  time(instant: Instant): string;
  /** One for each format of the config that is not used. */
  readonly problems: readonly Problem[];
}

/** What a line would be in a log of that year. */
function readBack(line: string, year: number, language: Language): LogEntry | undefined {
  const [, item, ...more] = parseLog(splitLines(`${year}\n${line}`), 0, language, 0).items;
  return item?.kind === 'entry' && more.length === 0 && item.after === 2 && item.words.length === 0 ? item : undefined;
}

// Every month, with a day that could be a month and one that could not; and times on both sides of noon.
const YEAR = 2037;
const sampleDays = (): Instant[] =>
  [3, 25].flatMap((day) => Array.from({ length: 12 }, (_, month) => new Date(YEAR, month, day).getTime()));
const sampleTimes = (): Instant[] => [0, 9, 12, 21].map((hour) => atTime(new Date(YEAR, 0, 5).getTime(), hour, 5));

/** Dates and times in the formats of egt's config, or in egt's own where those would not read back the same. */
export function styleOf({ config, language }: { config: EgtConfig; language: Language }): LogStyle {
  const { dateFormat, timeFormat } = config;
  const date = (day: Instant): string => language.strftime(dateFormat, day);
  const time = (instant: Instant): string => language.strftime(timeFormat, instant);
  const holdsDay = (day: Instant): boolean =>
    readBack(`${date(day)}:`, new Date(day).getFullYear(), language)?.day === startOfDay(day);
  const holdsTime = (start: Instant): boolean => {
    const entry = readBack(`5 January: ${time(start)}-${time(start + MINUTE)}`, YEAR, language);
    return entry?.start === start && entry.end === start + MINUTE;
  };
  const problems: Problem[] = [];
  const isUsed = (name: string, format: string, usual: string, readsBack: () => boolean): boolean => {
    if (format === usual) return false;
    if (readsBack()) return true;
    const message = `A log in ${name} “${format}” would not read back the same, so ptui writes “${usual}”`;
    problems.push({ file: config.file, line: config.lines.get(name), message });
    return false;
  };
  const hasDate = isUsed('date-format', dateFormat, DEFAULT_EGT_CONFIG.dateFormat, () => sampleDays().every(holdsDay));
  const hasTime = isUsed('time-format', timeFormat, DEFAULT_EGT_CONFIG.timeFormat, () =>
    sampleTimes().every(holdsTime),
  );
  return {
    date: (day) => (hasDate && holdsDay(day) ? date(day) : language.format(day)),
    time: hasTime ? time : clockTime,
    problems,
  };
}
