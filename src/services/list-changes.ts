import { type Change, changedSince, patched, pick, rebase, update } from '../model/change.ts';
import { unique } from '../model/collections.ts';
import type { Fields, Task } from '../model/task.ts';
import { quoted } from '../model/wording.ts';
import type { CurrentValues } from '../query/current-values.ts';
import { statusPatch } from '../query/modification.ts';
import { parseModification } from '../query/modification-parser.ts';
import { isUntouched, type ListLine, patchOfLine, readList, withLineBreaks } from '../query/task-list.ts';
import { isBug, reasonOf } from '../system/errors.ts';
import { type Adding, additionOf } from './adding.ts';
import { scopeNow } from './board.ts';
import { changeFor } from './changes.ts';
import type { Data } from './data.ts';

// From an edited list of tasks to its changes.

export interface Row {
  readonly uuid: string;
  readonly values: CurrentValues;
  /** What the line was printed from, but for fields whose clash the user has been told of. */
  readonly fields: Fields;
}

export interface ListChanges {
  readonly deleted: readonly Change[];
  readonly modified: readonly Change[];
  /** By the index of the line, as the reasons are. */
  readonly added: ReadonlyMap<number, Change>;
  readonly reasons: ReadonlyMap<number, string>;
  readonly clashes: readonly string[];
  /** With these, the same text overwrites what clashes now. */
  readonly rowsAfterClashes: readonly Row[];
}

export function listChanges(state: Data, text: string, rows: readonly Row[], adding: Adding): ListChanges {
  const scope = scopeNow(state);
  const taskOf = (row: Row | undefined): Task | undefined => row && scope.board.find(row.uuid);
  const sources = unique(rows.flatMap((row) => taskOf(row)?.source ?? []));
  const clashes: string[] = [];
  const told = new Map<Row, Row>();

  const noteClashes = (row: Row, { fields }: Task, names: readonly string[]): void => {
    if (names.length === 0) return;
    clashes.push(`${quoted(row.fields.description)} was changed elsewhere (${names.join(', ')})`);
    told.set(row, { ...row, fields: patched(row.fields, pick(fields, names)) });
  };
  const modification = (line: ListLine, row: Row): Change | undefined => {
    if (isUntouched(line.text, row.values)) return undefined;
    const task = taskOf(row);
    if (!task) throw new Error('This task was finished or removed elsewhere; without its number the line adds a task');
    const change = changeFor(
      state,
      { ...task, fields: row.fields },
      patchOfLine(line.text, row.values, row.fields, scope),
    );
    if (change?.kind !== 'update') return change;
    const rebased = rebase(change, task.fields);
    noteClashes(row, task, rebased.clashes);
    return update({ ...change.task, fields: task.fields }, rebased.patch);
  };
  const addition = (line: ListLine, copied: Row | undefined): Change => {
    const { instructions } = parseModification(line.text, 'add', scope.settings);
    const hasProject = instructions.some((it) => it.kind === 'set' && it.attribute.name === 'project');
    const to = taskOf(copied)?.source ?? (sources.length === 1 && !hasProject ? sources[0] : undefined);
    const { task } = additionOf(state, line.text, { ...adding, to });
    const fields = copied ? patched(task.fields, withLineBreaks(task.fields, copied.fields)) : task.fields;
    return { kind: 'create', task: { ...task, fields } };
  };
  const deletion = (row: Row): Change | undefined => {
    const task = taskOf(row);
    if (!task || task.fields.status === 'deleted') return undefined;
    noteClashes(row, task, changedSince({ ...task, fields: row.fields }, task.fields));
    return changeFor(state, task, statusPatch('deleted', scope.board.now));
  };

  const values = rows.map((row) => row.values);
  const lines = readList(text, values);
  const [modified, added, reasons] = [[] as Change[], new Map<number, Change>(), new Map<number, string>()];
  for (const line of lines) {
    const row = rows[line.row ?? -1];
    try {
      if (line.row !== undefined && !row) throw new Error('No task had this number; a new line needs none');
      if (row && line.isOriginal) modified.push(...[modification(line, row) ?? []].flat());
      else added.set(line.at, addition(line, row));
    } catch (error) {
      if (isBug(error)) throw error;
      reasons.set(line.at, reasonOf(error));
    }
  }
  const left = new Set(lines.map(({ row }) => row));
  const deleted = rows.flatMap((row, index) => (left.has(index) ? [] : (deletion(row) ?? [])));
  return { deleted, modified, added, reasons, clashes, rowsAfterClashes: rows.map((row) => told.get(row) ?? row) };
}
