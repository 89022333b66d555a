import { missingFrom } from '../../model/change.ts';
import type { LiveTask } from '../../model/live-task.ts';
import type { Scope } from '../../query/attributes.ts';
import { columnText } from '../../query/column-text.ts';
import { holdsDuration } from '../../query/duration-text.ts';
import type { Column } from '../../query/report.ts';
import { sortTasks } from '../../query/sort.ts';
import { isTaskOlderThan } from '../../query/task-version.ts';
import { scopeOf } from '../../services/board.ts';
import type { ShownRow } from '../../sources/taskwarrior/oracle.ts';
import { reportOf, reportRows, rowsOf } from '../../state/rows.ts';
import type { State } from '../../state/state.ts';

// Where ptui's rows differ from those that `task` printed.

export interface Difference {
  /** It holds no task's text. */
  readonly what: string;
  readonly uuid?: string;
  /** What each showed. This is the user's text, and is never printed. */
  readonly values?: { readonly ptui: string; readonly task: string };
}

/** `task` works out urgency in single precision. */
const SAME_URGENCY = 0.01;

/** `task` may cut a list at its limit between tasks that tie, and leaves those in no fixed order. */
function ofMembers(state: State, shown: readonly ShownRow[]): Difference[] {
  const uuidsOf = (rows: readonly { uuid: string }[]): string[] => rows.map(({ uuid }) => uuid);
  const [ours, theirs] = [uuidsOf(rowsOf(state)), uuidsOf(shown)];
  const [own, other] = [new Set(ours), new Set(theirs)];
  if (ours.length === theirs.length && missingFrom(theirs, uuidsOf(reportRows(state))).length === 0) return [];
  return [
    ...theirs.filter((uuid) => !own.has(uuid)).map((uuid) => ({ what: 'only task lists it', uuid })),
    ...ours.filter((uuid) => !other.has(uuid)).map((uuid) => ({ what: 'only ptui lists it', uuid })),
  ];
}

/** Two neighbours in `task`'s list are out of order if ptui would swap them. A tie is left as it is. */
function ofOrder(state: State, tasks: readonly LiveTask[]): Difference[] {
  const [keys, scope] = [reportOf(state).sort, scopeOf(state)];
  if (keys.some(({ attribute }) => attribute === 'random')) return [];
  const byUrgency = keys.some(({ attribute }) => attribute === 'urgency');
  return tasks.flatMap((task, index) => {
    const next = tasks[index + 1];
    if (!next || (byUrgency && Math.abs(task.urgency - next.urgency) < SAME_URGENCY)) return [];
    return sortTasks([task, next], keys, scope)[0] === task ? [] : { what: 'the order differs', uuid: task.uuid };
  });
}

const tidied = (text: string): string => (text.split('\n')[0] ?? '').replace(/\s+/g, ' ').trim();

/** Gives a test of a cell, which passes over what ptui prints differently on purpose. */
function cellJudge(column: Column, dateFormat: string, scope: Scope) {
  const { attribute, style } = column;
  const isReadable = style === '' && holdsDuration(scope.settings.attributes.get(attribute));
  const textOf = columnText(isReadable ? { ...column, style: 'default' } : column, dateFormat, scope);
  return (task: LiveTask, printed: string): Difference[] => {
    const [ptui, theirs] = [tidied(textOf(task)), tidied(printed)];
    const isRounded =
      attribute === 'urgency' && Math.abs(Number(ptui) - Number(theirs)) <= Math.abs(task.urgency) / 100 + SAME_URGENCY;
    // `task` wraps a description with its notes even where it has room.
    const isWrapped = style === 'oneline' && theirs !== '' && ptui.startsWith(`${theirs} `);
    if (ptui === theirs || isWrapped || isRounded || (theirs === '-' && (ptui === '' || ptui === '0s'))) return [];
    const what = `the text in column ${attribute}${style && `.${style}`} differs`;
    return [{ what, uuid: task.uuid, values: { ptui, task: theirs } }];
  };
}

/** Before 3.5, `task` gives a countdown too little room, and the cells after it cannot be told apart. */
export function comparedColumns(state: State): readonly Column[] {
  const isOld = isTaskOlderThan(scopeOf(state).settings.taskrc, 3, 5);
  return (reportOf(state).columns ?? []).filter(({ style }) => !(isOld && style === 'countdown'));
}

export function differencesIn(state: State, shown: readonly ShownRow[]): Difference[] {
  const scope = scopeOf(state);
  const { dateFormat } = reportOf(state);
  const judges = comparedColumns(state).map((column) => cellJudge(column, dateFormat, scope));
  const ofCells = shown.flatMap(({ uuid, cells }) => {
    const task = scope.board.find(uuid);
    return task && cells ? judges.flatMap((judge, index) => judge(task, cells[index] ?? '')) : [];
  });
  const tasks = shown.flatMap(({ uuid }) => scope.board.find(uuid) ?? []);
  return [...ofMembers(state, shown), ...ofOrder(state, tasks), ...ofCells];
}

export function urgencyDifferences(state: State, theirs: ReadonlyMap<string, number>): Difference[] {
  const { board } = scopeOf(state);
  return [...theirs].flatMap(([uuid, urgency]): Difference | [] => {
    const task = board.find(uuid);
    if (!task) return { what: 'ptui cannot read it', uuid };
    if (Math.abs(task.urgency - urgency) <= SAME_URGENCY) return [];
    const term = board.terms.find(
      ({ coefficient }) => Math.abs(Math.abs(task.urgency - urgency) - Math.abs(coefficient)) <= SAME_URGENCY,
    );
    // A keyword, project, tag or value in a setting's name is the user's text.
    const setting = term?.name.replace(/^(user\.\w+|uda\.[^.]+)\..*/s, '$1.*');
    const what = `its urgency differs${setting ? `, by as much as urgency.${setting}.coefficient` : ''}`;
    return { what, uuid, values: { ptui: task.urgency.toFixed(2), task: String(urgency) } };
  });
}
