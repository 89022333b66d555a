import { isJsonObject, type JsonObject } from '../../query/task-json.ts';
import { dataPath, shortPath } from '../../system/paths.ts';
import { readTextFile, type TextFile } from '../../system/text-file.ts';
import { editTextFile } from '../../system/write-file.ts';

// egt's own files. Keys that ptui does not use are kept as they are.

const projectListFile = (): string => dataPath('egt', 'state.json');
export const taskStateFile = (project: string): string =>
  dataPath('egt', `project-${project.replace(/[/\0]/g, '_')}.json`);

const objectIn = (value: unknown): JsonObject => (isJsonObject(value) ? value : {});

function parseState({ path, text }: TextFile): JsonObject {
  try {
    return text.trim() === '' ? {} : objectIn(JSON.parse(text));
  } catch {
    throw new Error(`${shortPath(path)} is not valid JSON`);
  }
}

async function editState(path: string, edit: (state: JsonObject) => JsonObject): Promise<void> {
  const editText = (file: TextFile): string => {
    const state = parseState(file);
    const edited = edit(state);
    return JSON.stringify(edited) === JSON.stringify(state) ? file.text : `${JSON.stringify(edited, undefined, 1)}\n`;
  };
  await editTextFile(path, editText, { makesFolder: true });
}

export async function knownProjectFiles(): Promise<string[]> {
  const { projects } = parseState(await readTextFile(projectListFile()));
  return Object.values(objectIn(projects)).flatMap((project) => {
    const { fname } = objectIn(project);
    return typeof fname === 'string' ? fname : [];
  });
}

/** Adds projects to egt's list. Where a name is taken by another file that still exists, that file keeps it. */
export async function rememberProjects(
  files: ReadonlyMap<string, string>,
  exists: (file: string) => boolean,
): Promise<string[]> {
  let clashes: string[] = [];
  await editState(projectListFile(), (state) => {
    const projects = new Map(Object.entries(objectIn(state.projects)));
    clashes = [];
    for (const [file, name] of files) {
      const known = objectIn(projects.get(name));
      if (typeof known.fname === 'string' && known.fname !== file && exists(known.fname)) clashes.push(file);
      else projects.set(name, { ...known, fname: file });
    }
    return { ...state, projects: Object.fromEntries(projects) };
  });
  return clashes;
}

export interface TaskState {
  /** The uuid that each `tNN` in the file stands for. */
  readonly ids: ReadonlyMap<number, string>;
  readonly finished: readonly string[];
  /** Those that have been logged, each as `annotationKey` gives it. */
  readonly annotations: readonly (readonly string[])[];
}

export async function readTaskState(project: string, formerName?: string): Promise<TaskState> {
  const { tasks, annotations } = parseState(await readTextFile(taskStateFile(project)));
  if (tasks === undefined && formerName !== undefined) return readTaskState(formerName);
  const { ids, old_uuids: finished } = objectIn(tasks);
  return {
    ids: new Map(Object.entries(objectIn(ids)).map(([id, uuid]) => [Number(id), String(uuid)])),
    finished: Array.isArray(finished) ? finished.map(String) : [],
    annotations: Array.isArray(annotations) ? annotations.filter(Array.isArray).map((key) => key.map(String)) : [],
  };
}

export function writeTaskState(project: string, { ids, finished, annotations }: TaskState): Promise<void> {
  return editState(taskStateFile(project), (state) => ({
    ...state,
    tasks: { ...objectIn(state.tasks), ids: Object.fromEntries(ids), old_uuids: finished },
    annotations,
  }));
}
