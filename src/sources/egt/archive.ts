import { linkSync, lstatSync } from 'node:fs';
import { open, readdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import strftime from 'strftime';
import { addTo, groupBy, unique } from '../../model/collections.ts';
import { dayAfter, isoDay, periodOf } from '../../model/dates.ts';
import type { Instant } from '../../model/task.ts';
import { encode } from '../../system/encoding.ts';
import type { Problem } from '../../system/errors.ts';
import { expandPath, formatProblem, isFolder, shortPath } from '../../system/paths.ts';
import { readTextFile, type TextFile, textFileOf } from '../../system/text-file.ts';
import { editTextFile, writeWhole } from '../../system/write-file.ts';
import { type EgtDocument, parseEgt } from './document.ts';
import { headerFlag, headerValue } from './header.ts';
import { isOpenEntry, type LogEntry } from './log.ts';
import { archiveText, entryKey, textWithout } from './log-split.ts';

// An entry leaves the project only once an archive on the disk holds it, and one that an archive holds is not written
// to another. So a run that is cut short anywhere is finished by the next, whatever its options.

export interface ArchiveOptions {
  /** Entries that start before this are archived. */
  readonly cutoff: Instant;
  readonly removes: boolean;
  readonly isSingle: boolean;
  readonly now: Instant;
}

export interface Archived {
  readonly written: readonly { readonly path: string; readonly text: string }[];
  /** Archives that held some of the entries already. */
  readonly earlier: readonly string[];
  /** Why entries were not archived. */
  readonly problems: readonly Problem[];
}

/** Where a project's archives go, under egt's names. */
interface Places {
  fileFor(entry: LogEntry): string;
  isArchive(fileName: string): boolean;
}

function placesOf(document: EgtDocument, project: string, due: readonly LogEntry[], options: ArchiveOptions): Places {
  const pattern = headerValue(document.header, 'archive-dir');
  if (pattern === undefined) throw new Error('its Archive-Dir header names no folder');
  if (options.isSingle && pattern.includes('%'))
    throw new Error('its Archive-Dir has a date in it, so it cannot take a single file');
  const name = project.replaceAll('/', '-');
  const first = due.reduce((least, { day }) => Math.min(least, day), options.cutoff);
  const range = `${isoDay(periodOf('month', first).start)}_to_${isoDay(dayAfter(options.cutoff, -1))}`;
  return {
    fileFor({ day }) {
      const month = new Date(periodOf('month', day).start);
      const file = options.isSingle ? `${name}_${range}.egt` : `${strftime('%Y%m', month)}-${name}.egt`;
      return join(expandPath(strftime(pattern, month), dirname(document.path)), file);
    },
    isArchive: (file) =>
      [/^\d{6}-(.*)\.egt$/s, /^(.*)_[\d-]{10}_to_[\d-]{10}\.egt$/s].some((form) => form.exec(file)?.[1] === name),
  };
}

/** For each entry in the project's archives, the file of each copy of it. */
async function archivedIn(folders: readonly string[], places: Places, now: Instant): Promise<Map<string, string[]>> {
  const holders = new Map<string, string[]>();
  for (const folder of folders.filter(isFolder)) {
    for (const path of (await readdir(folder)).filter(places.isArchive).map((file) => join(folder, file))) {
      const archive = parseEgt(path, (await readTextFile(path)).text, now);
      // The project's own file could have such a name too.
      if (!headerFlag(archive.header, 'archived')) continue;
      for (const entry of archive.entries) addTo(holders, entryKey(archive, entry), path);
    }
  }
  return holders;
}

const isTaken = (path: string): boolean => isFolder(dirname(path)) && !!lstatSync(path, { throwIfNoEntry: false });

async function createArchive(path: string, text: string, { encoding, stats }: TextFile): Promise<void> {
  const bytes = await encode(text, encoding);
  if ((await textFileOf(path, bytes)).text !== text)
    throw new Error(`${shortPath(path)} would not be recognised as ${encoding.name}; save the project as UTF-8 first`);
  await writeWhole(path, bytes, (stats?.mode ?? 0o600) & 0o666, (temporary) => {
    // Unlike the rename that follows, a link never replaces a file. Some file systems have no links.
    try {
      linkSync(temporary, path);
    } catch {
      if (isTaken(path)) throw new Error('it exists already');
    }
  });
}

/** Also for an archive from an earlier run, which may have been stopped before this, and for folders that are new. */
async function makeDurable(path: string): Promise<void> {
  const flush = async (it: string): Promise<void> => {
    const handle = await open(it, 'r');
    await handle.sync().finally(() => handle.close());
  };
  await flush(path);
  // Some file systems cannot flush a folder.
  for (let it = path; it !== dirname(it); it = dirname(it)) await flush(dirname(it)).catch(() => undefined);
}

/** Writes the archives that are missing, and gives the entries that are now safe in one. */
async function store(file: TextFile, document: EgtDocument, name: string, options: ArchiveOptions) {
  const placeOf = ({ first }: { first: number }) => ({ file: file.path, line: first + 1 });
  // The dates that follow such a line may be wrong too.
  const unreadable = document.log.items.find((item) => item.kind === 'unreadable');
  if (unreadable)
    throw new Error(formatProblem({ ...placeOf(unreadable), message: `${unreadable.reason}; mend that first` }));
  const old = document.entries.filter(({ day, request }) => day < options.cutoff && !request);
  const problems: Problem[] = old
    .filter(isOpenEntry)
    .map((entry) => ({ ...placeOf(entry), message: 'This entry has no end, so it is not archived' }));
  const due = old.filter((entry): boolean => !isOpenEntry(entry));
  const places = placesOf(document, name, due, options);
  const holders = await archivedIn(unique(due.map((entry) => dirname(places.fileFor(entry)))), places, options.now);
  const safe = new Map<LogEntry, string>();
  for (const entry of due) {
    const holder = holders.get(entryKey(document, entry))?.pop();
    if (holder !== undefined) safe.set(entry, holder);
  }
  const written: { path: string; text: string }[] = [];
  const missing = due.filter((entry) => !safe.has(entry));
  for (const [path, entries] of groupBy(missing, places.fileFor)) {
    if (isTaken(path)) {
      const message = `This entry is not archived: ${shortPath(path)} exists already, and lacks it`;
      for (const entry of entries) problems.push({ ...placeOf(entry), message });
      continue;
    }
    const text = await archiveText(document, entries, options.now);
    await createArchive(path, text, file);
    written.push({ path, text });
    for (const entry of entries) safe.set(entry, path);
  }
  for (const path of unique(safe.values())) await makeDurable(path);
  return { safe, written, problems };
}

export async function archiveProject(path: string, name: string, options: ArchiveOptions): Promise<Archived> {
  let result: Archived = { written: [], earlier: [], problems: [] };
  // This runs again if another program writes the project meanwhile.
  await editTextFile(path, async (file) => {
    const document = parseEgt(path, file.text, options.now);
    const { safe, problems, ...stored } = await store(file, document, name, options);
    const written = [...result.written, ...stored.written];
    const earlier = unique(safe.values()).filter((holder) => !written.some((it) => it.path === holder));
    result = { written, earlier, problems };
    return options.removes && safe.size > 0 ? textWithout(document, new Set(safe.keys()), options.now) : file.text;
  });
  return result;
}
