import { patched } from '../../model/change.ts';
import { dayAfter } from '../../model/dates.ts';
import type { Interval } from '../../model/interval.ts';
import type { Task } from '../../model/task.ts';
import type { Problem } from '../../system/errors.ts';
import { tidy } from '../../system/lines.ts';
import type { Content } from '../source.ts';
import { descriptionOf, type Item, isTaskLine, numberOf, splitTaskText } from './body.ts';
import type { EgtDocument, ProjectFacts } from './document.ts';
import { headerField, headerValue } from './header.ts';
import { isOpenEntry, type LogEntry, tagsOf } from './log.ts';
import { isKnownLanguage } from './log-date.ts';
import { styleOf } from './log-style.ts';
import type { TaskState } from './state.ts';
import { straysOf } from './strays.ts';

export function textsOf({ lines }: EgtDocument, first: number, after?: number): string[] {
  return lines.slice(first, after).map(({ text }) => text);
}

/** The lines of an entry's body, without their bullets. */
export function loggedIn(document: EgtDocument, entry: LogEntry): string[] {
  return textsOf(document, entry.first + 1, entry.after).map((text) => tidy(text).replace(/^[-*+•] /, ''));
}

export function openEntryOf({ log }: EgtDocument): LogEntry | undefined {
  const last = log.items.findLast((item) => item.kind === 'entry');
  return last && isOpenEntry(last) && !last.request ? last : undefined;
}

export function intervalsOf(document: EgtDocument, facts: ProjectFacts): Interval[] {
  const open = openEntryOf(document);
  return document.entries.map((entry) => ({
    start: entry.start ?? entry.day,
    // An entry that was left open long ago was forgotten, and its length is unknown.
    end: entry.start === undefined ? dayAfter(entry.day) : entry === open ? undefined : (entry.end ?? entry.start),
    tags: [...facts.tags, ...tagsOf(entry)],
    annotation: loggedIn(document, entry).join('; ') || undefined,
    project: facts.name,
    wholeDay: entry.start === undefined,
  }));
}

export function problemsOf(document: EgtDocument): Problem[] {
  const { path, header } = document;
  const lang = headerValue(header, 'lang');
  const line = (headerField(header, 'lang')?.start ?? 0) + 1;
  return [
    ...(lang === undefined || isKnownLanguage(lang)
      ? []
      : [{ file: path, line, message: `Unknown language “${lang}”` }]),
    ...straysOf(document).map(({ first, reason }) => ({ file: path, line: first + 1, message: reason })),
  ];
}

export const configProblemsOf = (document: EgtDocument): Problem[] => [
  ...document.config.problems,
  ...styleOf(document).problems,
];

export function egtContent(
  document: EgtDocument,
  facts: ProjectFacts,
  state: TaskState,
  source: string,
  uuids: readonly string[],
): Content {
  const open = openEntryOf(document);
  const underWay = new Set(open && loggedIn(document, open));
  const taskOf = (item: Item, index: number): Task => {
    const description = descriptionOf(item);
    const id = numberOf(item);
    return {
      uuid: uuids[index] ?? '',
      source,
      fields: patched(
        { description, status: item.status, project: facts.name },
        {
          tags: [...new Set([...facts.tags, ...(isTaskLine(item) ? splitTaskText(item.text).tags : [])])],
          annotations: item.notes.map((note) => ({ description: note })),
          start: item.status === 'pending' && underWay.has(description) ? open?.start : undefined,
        },
      ),
      location: { file: document.path, line: item.first + 1 },
      written: textsOf(document, item.first, item.after).join('\n'),
      outline: isTaskLine(item) ? undefined : item.parent,
      mirrors: isTaskLine(item) ? { id, uuid: id === undefined ? undefined : state.ids.get(id) } : undefined,
    };
  };
  const page = {
    file: document.path,
    header: document.header.fields.map(({ name, values }) => [name, values.join('\n')] as const),
    tags: facts.tags,
    editor: headerValue(document.header, 'editor'),
    first: facts.first,
    last: facts.last,
    intervals: intervalsOf(document, facts),
    log: textsOf(document, document.log.first, document.log.after),
    notes: textsOf(document, document.bodyStart),
  };
  return {
    tasks: document.items.map(taskOf),
    problems: problemsOf(document),
    settingProblems: configProblemsOf(document),
    project: { name: facts.name, source, folder: facts.folder, archived: facts.archived, page },
  };
}
