import { setImmediate } from 'node:timers/promises';
import type { Task } from '../../model/task.ts';
import { quoted } from '../../model/wording.ts';
import { decodeFields, isJsonObject, type JsonObject } from '../../query/task-json.ts';
import { jsonEscape } from '../../text/printable.ts';

export const SOURCE_ID = 'taskwarrior';

export interface Exported {
  readonly task: Task;
  /** Why it could not be read whole, if it could not. Such a task is shown, and not edited. */
  readonly flaw?: string;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** `task` prints some control characters raw, which JSON forbids. */
const escapeControls = (text: string): string => text.replace(/[\0-\x1f]/g, jsonEscape);

/** The plain fields of a line that is not JSON, so that the task can at least be shown. */
function salvage(line: string): JsonObject {
  const pairs = line.replace(/"annotations":\[.*?\}\]/, '').matchAll(/"(\w+)":("(?:\\.|[^"\\])*"|\d+)(?=[,}])/g);
  return Object.fromEntries([...pairs].map(([, name, value]) => [name, parseJson(value ?? '')]));
}

/** Makes text of each number that has at least this many characters. */
function quoteNumbers(line: string, shortest: number): string {
  return line.replace(/"(?:\\.|[^"\\])*"|-?\d[\d.e+-]*/g, (token) =>
    token.startsWith('"') || token.length < shortest ? token : `"${token}"`,
  );
}

/** A number with more digits than a double holds stays text, so that it is not rounded. */
const LONG_NUMBER = 16;

/**
 * The one task of an export, with its numbers spelt as they are stored. Importing `2.5` over `2.500000` would count as
 * a change, and through sync could overwrite a real one.
 */
export function storedJson(stdout: string): JsonObject | undefined {
  const line = stdout.split('\n').find((it) => it.startsWith('{'));
  const json = line && parseJson(escapeControls(quoteNumbers(line, 1)));
  return isJsonObject(json) ? json : undefined;
}

export function parseTaskLine(raw: string, dateFields: ReadonlySet<string>, intact = true): Exported | undefined {
  const line = /:[-\d.]{16}/.test(raw) ? quoteNumbers(raw, LONG_NUMBER) : raw;
  const parsed = parseJson(line) ?? parseJson(escapeControls(line));
  const json = isJsonObject(parsed) ? parsed : salvage(escapeControls(line));
  if (typeof json.uuid !== 'string') return undefined;
  let flaw = parsed === undefined ? 'it is not valid JSON (look at its tags and numeric UDAs)' : undefined;
  if (!intact && line.includes('\ufffd')) flaw = 'its text is not valid UTF-8';
  const fields = decodeFields(json, dateFields, (found) => {
    flaw ??= found;
  });
  const task = { uuid: json.uuid, source: SOURCE_ID, id: Number(json.id) || undefined, fields };
  if (flaw === undefined) return { task };
  return { task, flaw: `Task ${json.uuid.slice(0, 8)} ${quoted(fields.description)} is odd: ${flaw}` };
}

/**
 * The tasks of one export, for the next to reuse. From one to the next nearly all lines differ only in their id and
 * urgency, and a task that keeps its `fields` object needs no reading, no rating and no new memory.
 */
export class ExportMemo {
  #earlier = new Map<string, Task>();
  #current = new Map<string, Task>();
  /** Whether any task was new or changed. */
  #hasNews = false;
  #dateFields = '';

  /** Begins an export. Lines read differently once a UDA has become a date. */
  begin(dateFields: ReadonlySet<string>): void {
    if (this.#dateFields !== [...dateFields].join()) this.#earlier = new Map();
    [this.#dateFields, this.#current, this.#hasNews] = [[...dateFields].join(), new Map(), false];
  }

  parse(line: string, read: (line: string) => Exported | undefined): Exported | undefined {
    const afterId = line.startsWith('{"id":') ? line.indexOf(',') : 0;
    const urgency = line.lastIndexOf(',"urgency":');
    const key = line.slice(afterId, urgency < 0 ? undefined : urgency);
    const known = afterId > 0 ? this.#earlier.get(key) : undefined;
    const id = Number(line.slice('{"id":'.length, afterId)) || undefined;
    const exported: Exported | undefined = known ? { task: known.id === id ? known : { ...known, id } } : read(line);
    if (exported && !exported.flaw) this.#current.set(key, exported.task);
    this.#hasNews ||= exported?.flaw === undefined && exported?.task !== known;
    return exported;
  }

  /** Ends an export. Gives whether it differed from the one before. */
  finish(): boolean {
    const differs = this.#hasNews || this.#current.size !== this.#earlier.size;
    this.#earlier = this.#current;
    return differs;
  }
}

const LINES_BETWEEN_PAUSES = 500;

/**
 * Reads an export one task at a time, so that an odd task spoils no other, and pauses often enough for keys to stay
 * live. Throws if the text is no export at all.
 */
export async function parseExport(
  { stdout, intact }: { stdout: string; intact: boolean },
  dateFields: ReadonlySet<string>,
  take: (exported: Exported) => void,
  memo?: ExportMemo,
): Promise<void> {
  memo?.begin(dateFields);
  const text = stdout.trim();
  const rubbish = (part: string): Error => new Error(`task export printed something other than tasks: ${quoted(part)}`);
  if (!text.startsWith('[') || !text.endsWith(']')) throw rubbish(text.startsWith('[') ? text.slice(-40) : text);
  for (const [index, raw] of text.slice(1, -1).split('\n').entries()) {
    if (index % LINES_BETWEEN_PAUSES === LINES_BETWEEN_PAUSES - 1) await setImmediate();
    const line = raw.endsWith(',') ? raw.slice(0, -1) : raw;
    if (line.trim() === '') continue;
    const exported = memo
      ? memo.parse(line, (it) => parseTaskLine(it, dateFields, intact))
      : parseTaskLine(line, dateFields, intact);
    if (!exported) throw rubbish(line);
    take(exported);
  }
}
