import { basename, dirname } from 'node:path';
import { addTo, unique } from '../../model/collections.ts';
import { wholeSeconds } from '../../model/dates.ts';
import { dependenciesOf } from '../../model/dependencies.ts';
import { blankFields, byUuid, type Fields, type Group, type Task } from '../../model/task.ts';
import { quoted } from '../../model/wording.ts';
import type { Problem } from '../../system/errors.ts';
import type { TextFile } from '../../system/text-file.ts';
import type { Content } from '../source.ts';
import type { Entry, Noted } from './entry.ts';
import { attributeOfLabel, labelValue } from './labels.ts';
import { type Block, checklistLines, mistypedMarkers } from './syntax.ts';

export interface Parsed extends Block {
  readonly entry: Entry;
}

export const isPerson = ({ entry }: { entry: Entry }): boolean => entry.mark === '/';
export const nameOf = (person: Entry): string => person.title.replace(/:$/, '') || (person.id ?? '');

/** The file's name, or its folder's for a plain `project.txt`. */
export function projectNameOf(path: string): string {
  const name = basename(path).replace(/(^|\.)project\.txt$|\.txt$/, '');
  return (name || basename(dirname(path))).normalize();
}

type Report = (block: Block, at: Noted | undefined, message: string) => void;

/** For each `#id`, `@tag` and `@label:value`, the positions of the entries that have it. */
export function indexOf(entries: readonly { entry: Entry }[]): Map<string, number[]> {
  const index = new Map<string, number[]>();
  for (const [position, { entry }] of entries.entries()) {
    if (entry.id !== undefined) addTo(index, `#${entry.id}`, position);
    for (const mark of entry.marks.length > 1 ? unique(entry.marks) : entry.marks) addTo(index, `@${mark}`, position);
  }
  return index;
}

function reportDuplicates(
  blocks: readonly Parsed[],
  index: ReadonlyMap<string, readonly number[]>,
  report: Report,
): void {
  for (const [key, positions] of index) {
    if (!key.startsWith('#') || positions.length === 1) continue;
    const [first, ...others] = positions.flatMap((position) => blocks[position] ?? []);
    for (const other of others) report(other, undefined, `Duplicate id ${key}; line ${first?.line} has it too`);
  }
}

/** The field and the value that `tag` or `label:value` stands for. */
function meaningOf(mark: string): { field: string; value: string } {
  const [label = '', ...rest] = mark.split(':');
  if (rest.length === 0) return { field: 'tags', value: mark };
  return { field: attributeOfLabel(label), value: labelValue(label, rest.join(':')) };
}

function ownFields(entry: Entry, project: string, startedAt: number): Fields {
  const { mark, notes, marks } = entry;
  const fields = Object.assign(blankFields(), entry.dates, { effort: entry.effort });
  const tags = unique(marks.filter((it) => !it.includes(':')));
  for (const { field: name, value } of marks.filter((it) => it.includes(':')).map(meaningOf)) {
    const isList = Object.hasOwn(fields, name) && name !== 'project' && name !== 'priority';
    if (value !== '') fields[name] = isList ? `${fields[name]},${value}` : value;
  }
  fields.project ??= project;
  if (tags.length > 0) fields.tags = tags;
  if (notes.length > 0) fields.annotations = notes.map((description) => ({ description }));
  if (mark === '>') fields.start = startedAt;
  if (mark === '!') fields.hold = true;
  if (mark === 'm') fields.milestone = true;
  return Object.assign(fields, { description: entry.title, status: mark === 'x' ? 'completed' : 'pending' } as const);
}

function reportCycles(tasks: readonly Task[]): Problem[] {
  const known = byUuid(tasks);
  return dependenciesOf(tasks, (uuid) => known.get(uuid))
    .cycles()
    .map((cycle) => {
      const members = cycle.toSorted((a, b) => (a.location?.line ?? 0) - (b.location?.line ?? 0));
      const names = members
        .slice(0, 5)
        .map(({ fields, location }) => `${quoted(fields.description)} (line ${location?.line})`);
      return {
        ...members[0]?.location,
        message: `Dependency cycle: ${names.join(', ')}${members.length > 5 ? ', …' : ''}`,
      };
    });
}

/** Resolves the references between entries, in time linear in their number. */
export function planContent(
  file: TextFile,
  source: string,
  blocks: readonly Parsed[],
  uuids: readonly string[],
  project: string,
): Content {
  const problems = mistypedMarkers(file.text).map(
    ({ raw, line }): Problem => ({
      file: file.path,
      line,
      message: `${raw} is read as text: a task starts with ^[ ], ^[>], ^[!], ^[x] or ^[M]`,
    }),
  );
  const report: Report = (block, at, message) =>
    problems.push({ file: file.path, line: block.line + (at?.offset ?? 0), message });
  const people = blocks.filter(isPerson);
  const work = blocks.filter((block) => !isPerson(block));
  const [line, ...alike] = checklistLines(file.text, work[0]?.line);
  const what = alike.length > 0 ? `This line and ${alike.length} more are` : 'This line is';
  if (line)
    problems.push({ file: file.path, line, message: `${what} read as text: a task starts with ^[ ], with the caret` });
  const [peopleIndex, taskIndex] = [indexOf(people), indexOf(work)];
  reportDuplicates(people, peopleIndex, report);
  reportDuplicates(work, taskIndex, report);
  for (const block of blocks) for (const problem of block.entry.problems) report(block, problem, problem.text);

  const groups = new Map<string, Group>();
  const groupOf = (name: string, positions: readonly number[] = []): Group => {
    const known = groups.get(name);
    if (known) return known;
    const { field, value } = meaningOf(name.slice(1));
    // `priority:high` is written as `H`, and the file's own project not at all.
    const isJoinable = (field === 'tags' || name.endsWith(`:${value}`)) && !(field === 'project' && value === project);
    const group = { name, field, value, isJoinable, members: positions.flatMap((position) => uuids[position] ?? []) };
    groups.set(name, group);
    return group;
  };
  // The format stores no start time. The file's modification time is the latest that it can have been.
  const startedAt = wholeSeconds(file.stats?.mtimeMs ?? 0);

  const tasks = work.map((block, position): Task => {
    const depends = new Set<string>();
    const ownGroups: Group[] = [];
    for (const reference of block.entry.needs) {
      const { text } = reference;
      const positions = text === '<' ? (position > 0 ? [position - 1] : undefined) : taskIndex.get(text);
      if (!positions)
        report(
          block,
          reference,
          text === '<' ? 'No task comes before this ^<<' : `Unknown reference: no task has ${text}`,
        );
      // A group without members stays, since an edit that is not yet written may give it one.
      if (text.startsWith('@')) ownGroups.push(groupOf(text, positions));
      else if (positions) depends.add(uuids[positions[0] ?? 0] ?? '');
    }
    const assigned = block.entry.assigned.flatMap((reference) => {
      const positions = peopleIndex.get(reference.text);
      if (!positions) report(block, reference, `Unknown reference: no person has ${reference.text}`);
      return (positions ?? []).flatMap((index) => people[index]?.entry ?? []);
    });
    const assignees = assigned.map(nameOf);
    const personTags = assigned.flatMap(({ marks }) => marks.filter((it) => !it.includes(':')));
    const fields = ownFields(block.entry, project, startedAt);
    if (depends.size > 0) Object.assign(fields, { depends: [...depends] });
    if (assignees.length > 0) Object.assign(fields, { assignees: unique(assignees) });
    const location = { file: file.path, line: block.line };
    return {
      uuid: uuids[position] ?? '',
      source,
      fields,
      location,
      written: block.text,
      isInPlan: true,
      groups: ownGroups,
      personTags: personTags.length > 0 ? personTags : undefined,
    };
  });

  const labels = [...taskIndex.keys()].flatMap((key) => /^@([^:]+):/.exec(key)?.[1] ?? []);
  return {
    tasks,
    problems: [...problems, ...reportCycles(tasks)].sort((a, b) => (a.line ?? 0) - (b.line ?? 0)),
    project: file.stats && { name: project, source, folder: dirname(file.path) },
    labels: unique(labels).map(attributeOfLabel),
    people: people.map(({ entry }) => ({ name: nameOf(entry), email: entry.email })),
  };
}
