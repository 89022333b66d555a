import { constants, type Stats } from 'node:fs';
import { open } from 'node:fs/promises';
import { decode, type Encoding, UTF8 } from './encoding.ts';
import { errorCode, reasonOf } from './errors.ts';
import { MAX_FILE_BYTES, MAX_FILE_LINES, MAX_FILE_TASKS, MAX_LINE_CHARACTERS } from './limits.ts';
import { lineAt } from './lines.ts';
import { shortPath } from './paths.ts';

export interface TextFile {
  readonly path: string;
  /** Without the byte-order mark, with the line ends as they are. */
  readonly text: string;
  readonly encoding: Encoding;
  /** Absent if there is no such file, which reads as empty. */
  readonly stats?: Stats;
  /** Why the content must not be edited. */
  readonly frozen?: { readonly message: string; readonly line: number };
}

function checkLines(text: string): void {
  let line = 1;
  let start = 0;
  const check = (end: number): void => {
    if (end - start > MAX_LINE_CHARACTERS)
      throw new Error(`line ${line} is over the limit of ${MAX_LINE_CHARACTERS} characters`);
    if (line > MAX_FILE_LINES + 1) throw new Error(`it is over the limit of ${MAX_FILE_LINES} lines`);
  };
  for (const match of text.matchAll(/\r\n|\r|\n/g)) {
    check(match.index);
    start = match.index + match[0].length;
    line++;
  }
  check(text.length);
}

export function checkSize(bytes: number, limit = MAX_FILE_BYTES): void {
  if (bytes > limit) throw new Error(`it is over the limit of ${limit / 1024 / 1024} MB`);
}

export function checkTaskCount(tasks: number): void {
  if (tasks > MAX_FILE_TASKS) throw new Error(`it is over the limit of ${MAX_FILE_TASKS} tasks`);
}

export async function textFileOf(path: string, bytes: Buffer, stats?: Stats): Promise<TextFile> {
  const { text, encoding, doubtAt } = await decode(bytes);
  checkLines(text);
  const file = { path, text, encoding, stats };
  const marker = /^(?:<{7}|>{7})(?: |$)/m.exec(text);
  if (marker)
    return {
      ...file,
      frozen: { message: 'Git conflict markers make it read-only; resolve them', line: lineAt(text, marker.index) },
    };
  if (doubtAt === undefined) return file;
  const message =
    'This is not sound UTF-8, UTF-16 or Windows-1252, so the file may be misread and is read-only; save it as UTF-8';
  return { ...file, frozen: { message, line: lineAt(text, doubtAt) } };
}

export function flawsOf({ path, frozen }: TextFile): { file: string; line: number; message: string }[] {
  return frozen ? [{ file: path, ...frozen }] : [];
}

export async function readBytes(path: string, limit = MAX_FILE_BYTES): Promise<{ bytes: Buffer; stats: Stats }> {
  // Without O_NONBLOCK, opening a FIFO would wait for a writer.
  const handle = await open(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = await handle.stat();
    if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
    checkSize(stats.size, limit);
    return { bytes: await handle.readFile(), stats };
  } finally {
    await handle.close();
  }
}

/** The one way in which ptui reads a user's file. */
export async function readTextFile(path: string, limit = MAX_FILE_BYTES): Promise<TextFile> {
  try {
    const { bytes, stats } = await readBytes(path, limit);
    return await textFileOf(path, bytes, stats);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return { path, text: '', encoding: UTF8 };
    throw new Error(`Cannot read ${shortPath(path)}: ${reasonOf(error)}`);
  }
}
