import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { canvasDocument } from '../canvas/document.ts';
import { isOpen, type LiveTask } from '../model/live-task.ts';
import type { Patch } from '../model/task.ts';
import type { Scope } from '../query/attributes.ts';
import { databaseOf, scopeOf, stagedChanges } from '../services/board.ts';
import { rowsOf } from '../state/rows.ts';
import { openLink } from '../system/desktop.ts';
import { reasonOf } from '../system/errors.ts';
import { cachePath, isFile, packagePath, shortPath } from '../system/paths.ts';
import { readBytes } from '../system/text-file.ts';
import { writeWhole } from '../system/write-file.ts';
import { presetsOf } from './adding.ts';
import { group } from './command.ts';

export interface CanvasOptions {
  readonly file?: string;
  /** Identifies the paths and filters that were asked for. Pages with the same name share their saved layout. */
  readonly name: string;
  readonly editable?: string;
  readonly presets: Patch;
  readonly background?: string;
  readonly backgroundOpacity?: number;
}

/** More cards than this are hard to read and slow to draw. The other tasks are listed in the page's drawer. */
const MOST_PLACED = 500;
const IMAGE_TYPES = new Map(
  Object.entries({ '.png': 'png', '.jpg': 'jpeg', '.jpeg': 'jpeg', '.webp': 'webp', '.gif': 'gif', '.svg': 'svg+xml' }),
);
const NEEDED_SETTINGS =
  /^(uda|urgency|default)\.|^(dateformat|due|regex|search\.case\.sensitive|abbreviation\.minimum)$/;

async function imageUrl(path: string): Promise<string> {
  const type = IMAGE_TYPES.get(extname(path).toLowerCase());
  if (!type) throw new Error(`${shortPath(path)} is not an image; the kinds are ${[...IMAGE_TYPES.keys()].join(' ')}`);
  const { bytes } = await readBytes(path).catch((error) =>
    Promise.reject(new Error(`Cannot read ${shortPath(path)}: ${reasonOf(error)}`)),
  );
  return `data:image/${type};base64,${bytes.toString('base64')}`;
}

/** A mistake such as `-o project.txt` must not overwrite that file. */
async function checkReplaceable(file: string): Promise<void> {
  if (!existsSync(file)) return;
  const start = isFile(file) ? (await readFile(file)).toString('latin1', 0, 100) : undefined;
  if (start === undefined || !/^\s*($|<(!doctype )?html)/i.test(start))
    throw new Error(`${shortPath(file)} exists and is not an HTML page, so it is left alone`);
}

/** Writes the page, which holds every open task and so is private, and gives its path. */
export async function writeCanvas(
  { board, settings }: Scope,
  placed: readonly LiveTask[],
  options: CanvasOptions,
): Promise<string> {
  const { name, editable, presets, background, backgroundOpacity = 0.18 } = options;
  const file = options.file ?? cachePath('ptui', 'canvas.html');
  const isShown = (task: LiveTask): boolean => isOpen(task) && task.status !== 'recurring';
  const isLinked = (task: LiveTask): number => Number(task.blocked || task.blocking);
  const wanted = placed.filter(isShown);
  const payload = {
    name,
    editable,
    presets,
    writtenAt: Date.now(),
    tasks: board.tasks
      .filter(isShown)
      .map(({ uuid, source, id, fields, isInPlan, groups }) => ({ uuid, source, id, fields, isInPlan, groups })),
    placed: wanted
      .toSorted((a, b) => isLinked(b) - isLinked(a))
      .slice(0, MOST_PLACED)
      .map(({ uuid }) => uuid),
    unplaced: Math.max(0, wanted.length - MOST_PLACED),
    taskrc: [...settings.taskrc].filter(([key]) => NEEDED_SETTINGS.test(key)),
  };
  const asset = (type: string): Promise<string> => readFile(packagePath('dist', `canvas.${type}`), 'utf8');
  const assets = {
    script: await asset('js'),
    styles: await asset('css'),
    backgroundOpacity,
    background: background && (await imageUrl(background)),
  };
  await checkReplaceable(file);
  await writeWhole(file, canvasDocument(payload, assets));
  return file;
}

export const CANVAS_COMMANDS = group('Graph', [
  {
    name: 'OpenCanvas',
    description: 'Open the listed tasks as a canvas in the browser',
    unavailable: (state) =>
      stagedChanges(state).length > 0 ? 'The page has a stage of its own; apply or discard this one first' : undefined,
    async run({ store }) {
      const { state } = store;
      const file = await writeCanvas(scopeOf(state), rowsOf(state), {
        name: JSON.stringify(state.filters),
        editable: databaseOf(state)?.source.id,
        presets: presetsOf(state),
      });
      store.say(`Wrote ${shortPath(file)}`);
      await openLink(file).catch((error) => store.complain(`Wrote ${shortPath(file)}. ${reasonOf(error)}`));
    },
  },
]);
