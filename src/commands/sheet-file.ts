import { mkdtemp, rm, rmdir, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { decode, encode } from '../system/encoding.ts';
import { readBytes } from '../system/text-file.ts';

// The temporary file in which an editor gets a task's sheet or notes, a list of tasks, or the text of a prompt.

/** A draft may name no other file, since the one that it names is removed. */
export const SHEET_FILE = /\/ptui-\w{6}\/(edit\.task|(list|notes|unsaved-notes)\.txt)$/;

export async function createSheetFile(content: string | Buffer, name = 'edit.task'): Promise<string> {
  const file = join(await mkdtemp(join(tmpdir(), 'ptui-')), name);
  await writeFile(file, content, { mode: 0o600 });
  return file;
}

/** The folder stays if the editor has left something in it, such as a swap file with unsaved text. */
export async function removeSheetFile(file: string): Promise<void> {
  await Promise.all([file, `${file}~`].map((it) => rm(it, { force: true })))
    .then(() => rmdir(dirname(file)))
    .catch(() => undefined);
}

export const sheetBytes = async (file: string): Promise<Buffer> => (await readBytes(file)).bytes;

/** The text that an editor saved, or nothing if its encoding may have garbled it or what was `printed`. */
export async function sheetText(bytes: Buffer, printed: string): Promise<string | undefined> {
  if (bytes.equals(Buffer.from(printed))) return printed;
  try {
    const { text, encoding, doubtAt } = await decode(bytes);
    if (doubtAt !== undefined) return undefined;
    if (encoding.name !== 'windows-1252') return text;
    await encode(printed, encoding);
    const isPartlyUtf8 = [...new Set(printed.match(/[^\0-\x7f]/gu))].some((letter) => bytes.includes(letter));
    return isPartlyUtf8 ? undefined : text;
  } catch {
    return undefined;
  }
}
