import { existsSync, readFileSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { configPath, expandPath, isFile, isFolder } from './paths.ts';

// Where taskopen keeps the notes file of a task. Its config is only read for paths: no command in it is run.

export interface NotesFile {
  readonly path: string;
  /** Version 2 begins a new file with a line that names the task. */
  readonly hasHeader: boolean;
}

type Config = ReadonlyMap<string, string>;

const DEFAULT_PATTERN = '^Notes(\\..*)?';
const DEFAULT_COMMAND = 'editnote ~/Notes/tasknotes/$UUID$LAST_MATCH';

/** An annotation may be `label: target`. */
export const withoutLabel = (annotation: string): string => annotation.replace(/^\S+:\s+/, '');

function configText(): string {
  const places = [process.env.TASKOPENRC ?? '', configPath('taskopen', 'taskopenrc'), expandPath('~/.taskopenrc')];
  const file = places.find(isFile);
  return file === undefined ? '' : readFileSync(file, 'utf8');
}

function parseConfig(text: string): Config {
  const pairs = text.matchAll(/^[ \t]*"?([\w.-]+)"?[ \t]*[=:][ \t]*(?:(r?)"((?:\\.|[^"\n])*)"|'(.*)'|([^#\n]*))/gm);
  return new Map(
    [...pairs].map(([, key = '', isRaw, double, single, bare = '']) => [
      key,
      (isRaw ? double : double?.replace(/\\(["\\])/g, '$1')) ?? single ?? bare.trim(),
    ]),
  );
}

function matchOf(pattern: string, text: string): RegExpExecArray | null {
  try {
    return new RegExp(pattern).exec(text);
  } catch {
    throw new Error(`The pattern ${pattern} in taskopen's config cannot be read`);
  }
}

function pathFrom(template: string, variables: Readonly<Record<string, string>>): string {
  const path = template.replace(/\$\{(\w+)\}|\$(\w+)|\$\(|`/g, (written, braced?: string, bare?: string) => {
    const name = braced ?? bare ?? '';
    const value = variables[name] ?? process.env[name];
    if (value === undefined) throw new Error(`The notes path in taskopen's config has ${written}, which is not known`);
    return value;
  });
  return expandPath(path);
}

/** Version 1 takes any annotation that begins with the pattern. */
function inVersion1(config: Config, annotation: string, uuid: string): NotesFile | undefined {
  const pattern = `^(?:${config.get('NOTES_REGEX') ?? 'Notes'})`;
  if (!matchOf(pattern, annotation) && !matchOf(pattern, withoutLabel(annotation))) return undefined;
  const usual = `${config.get('NOTES_FOLDER') ?? '~/tasknotes/'}UUID${config.get('NOTES_EXT') ?? '.txt'}`;
  return { path: pathFrom((config.get('NOTES_FILE') ?? usual).replace(/\$?UUID/g, uuid), {}), hasHeader: false };
}

/** In version 2 the path is a word of an action's command, and the pattern must match the whole annotation. */
function inVersion2(config: Config, annotation: string, uuid: string): NotesFile | undefined {
  const actions = [...config.keys()].flatMap((key) => /^(.+)\.command$/.exec(key)?.[1] ?? []);
  for (const action of new Set(['notes', ...actions])) {
    const pattern = config.get(`${action}.regex`) ?? (action === 'notes' ? DEFAULT_PATTERN : '');
    if (action !== 'notes' && !pattern.includes('Notes')) continue;
    const command = config.get(`${action}.command`) ?? DEFAULT_COMMAND;
    const words = command.match(/(?:"[^"]*"|'[^']*'|\S)+/g)?.map((word) => word.replace(/["']/g, ''));
    const template = words?.find((word) => /^[~/$].*\/.*\$\{?UUID/.test(word));
    const match = matchOf(`^(?:${pattern})$`, withoutLabel(annotation));
    const ending = match?.slice(1).findLast(Boolean) ?? '';
    // An annotation may come from anyone, and must not lead out of the folder.
    if (!match || !template || ending.includes('/')) continue;
    return { path: pathFrom(template, { UUID: uuid, LAST_MATCH: ending }), hasHeader: /\beditnote\s/.test(command) };
  }
  return undefined;
}

/** The notes files that these annotations stand for. Without a config, what is on disk tells the version. */
export function notesFilesOf(annotations: readonly string[], uuid: string): NotesFile[] {
  const text = annotations.length > 0 ? configText() : '';
  const config = parseConfig(text);
  return annotations.flatMap((annotation) => {
    if (/^\s*\[\w+\]/m.test(text)) return inVersion2(config, annotation, uuid) ?? [];
    if (config.size > 0) return inVersion1(config, annotation, uuid) ?? [];
    const [newer, older] = [inVersion2(config, annotation, uuid), inVersion1(config, annotation, uuid)];
    const existing = [newer, older].find((it) => it && existsSync(it.path));
    if (existing || !newer) return existing ?? [];
    return [newer, older].find((it) => it && isFolder(dirname(it.path))) ?? newer;
  });
}

export async function prepareNotesFile(
  { path, hasHeader }: NotesFile,
  description: string,
  uuid: string,
): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  if (hasHeader && !existsSync(path)) await writeFile(path, `* [ ] ${description}  #${uuid}\n`, { flag: 'wx' });
}
