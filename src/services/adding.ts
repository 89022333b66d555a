import { type Change, patched } from '../model/change.ts';
import { wholeSeconds } from '../model/dates.ts';
import { type Fields, isWithinProject, type Patch } from '../model/task.ts';
import { patchFor, statusPatch } from '../query/modification.ts';
import { parseModification } from '../query/modification-parser.ts';
import { orProblem, SyntaxProblem } from '../query/problem.ts';
import { isHidden, type Source } from '../sources/source.ts';
import { reasonOf } from '../system/errors.ts';
import { databaseOf, projectsOf, scopeNow, settingsIn, sourceOf } from './board.ts';
import { creationOf, storablePart } from './changes.ts';
import type { Data } from './data.ts';
import { namesInUse, withAncestors } from './names-in-use.ts';

// From the text of an add to the source that takes each task, and the change that makes it.

export interface Adding {
  /** The id of the source that the user chose, which goes before a typed project. */
  readonly to?: string;
  /** The project in view. Its source takes the tasks that name no other. */
  readonly selectedProject?: string;
  /** What a new task gets unasked, as far as its source can hold that. */
  readonly presets?: Patch;
  readonly isDone?: boolean;
}

export const writableSources = ({ sources, archived }: Data): Source[] =>
  sources.flatMap(({ source, content }) => (isHidden(content, archived.files) ? [] : source));

function sourceOfSelected(state: Data, project: string): string | undefined {
  const owners = projectsOf(state);
  const [holder, ...others] = namesInUse(state).projects.get(project) ?? [];
  return (
    owners.find(({ name }) => name === project)?.source ??
    (others.length === 0 ? holder : undefined) ??
    owners.find(({ name }) => isWithinProject(project, name))?.source
  );
}

/** The selected project's source, else a new file, else Taskwarrior, else the only open file, else the inbox. */
export function usualDestination(state: Data, selectedProject?: string): string | undefined {
  const files = writableSources(state).filter(({ id }) => id !== state.inbox);
  return (
    (selectedProject ? sourceOfSelected(state, selectedProject) : undefined) ??
    state.newFile ??
    databaseOf(state)?.source.id ??
    (files.length === 1 ? files[0]?.id : state.inbox) ??
    files[0]?.id
  );
}

/** The file with the project's page, else the only source that holds it. A new project goes by the one above it. */
function sourceOfTyped(state: Data, project: string): Source | undefined {
  const { projects } = namesInUse(state);
  const known = withAncestors(project).find((name) => projects.get(name)?.size);
  const owner = projectsOf(state).find(({ name, page }) => page && name === known);
  const [id, ...others] = owner ? [owner.source] : (projects.get(known ?? '') ?? []);
  return others.length === 0 ? writableSources(state).find((it) => it.id === id) : undefined;
}

const BLANK: Fields = { description: '', status: 'pending' };

/** Where the line's own `project:` sends it. What that file cannot hold, such as a due date in egt, Taskwarrior takes. */
function typedDestination(state: Data, line: string): Source | undefined {
  const scope = scopeNow(state);
  const read = orProblem(() => parseModification(line, 'add', scope.settings));
  if (read instanceof SyntaxProblem) return undefined;
  const project = read.instructions
    .flatMap((it) => (it.kind === 'set' && it.attribute.name === 'project' ? it.value : []))
    .at(-1);
  const source = project ? sourceOfTyped(state, project) : undefined;
  if (!source) return undefined;
  const patch = orProblem(() => patchFor(read, BLANK, scope));
  const { refused } = storablePart(source, patch instanceof SyntaxProblem ? { project } : patch, scope.settings);
  return refused.size === 0 ? source : (databaseOf(state)?.source ?? source);
}

/** Where one line goes. It need not be valid yet. */
export function destinationOf(state: Data, line: string, { to, selectedProject }: Adding): Source {
  const id = to ?? typedDestination(state, line)?.id ?? usualDestination(state, selectedProject);
  if (id === undefined) throw new Error('There is nowhere to add a task');
  return sourceOf(state, id);
}

function fieldsFor(state: Data, source: Source, line: string, { presets, isDone }: Adding): Fields {
  const scope = scopeNow(state);
  const wished = patched(BLANK, { ...presets, entry: wholeSeconds(scope.board.now) });
  const base = patched(BLANK, storablePart(source, wished, scope.settings).patch);
  const fields = patched(base, patchFor(parseModification(line, 'add', scope.settings), base, scope));
  if (fields.description === '') throw new Error('A task needs a description');
  if (isDone && fields.recur) throw new Error('A recurring task cannot be logged as done');
  return isDone ? patched(fields, statusPatch('completed', scope.board.now)) : fields;
}

/** The change that adds one task, to the source in its `task.source`. Throws the reason if there can be none. */
export function additionOf(state: Data, line: string, adding: Adding = {}): Change {
  const source = destinationOf(state, line, adding);
  const change = creationOf(state, source, fieldsFor(state, source, line, adding));
  const cleared = parseModification(line, 'add', settingsIn(state)).instructions.flatMap((it) =>
    it.kind === 'set' && it.value === '' ? it.attribute.name : [],
  );
  return cleared.length > 0 ? { ...change, task: { ...change.task, cleared } } : change;
}

/** The lines that are not blank, or else one that is. */
export function linesToAdd(text: string): string[] {
  const lines = text.split('\n').filter((line) => line.trim() !== '');
  return lines.length > 0 ? lines : [''];
}

/** A task for each line, each in its own source. */
export function additionsOf(state: Data, text: string, adding: Adding = {}): Change[] {
  return linesToAdd(text).map((line, _, lines) => {
    try {
      return additionOf(state, line, adding);
    } catch (error) {
      throw lines.length > 1 ? new Error(`Line ${text.split('\n').indexOf(line) + 1}: ${reasonOf(error)}`) : error;
    }
  });
}
