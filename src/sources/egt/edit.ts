import { lineEdits } from '../../model/alignment.ts';
import { type Change, missingFrom, pick, sameValue, type Update } from '../../model/change.ts';
import { field, type Instant, type Patch, type Task } from '../../model/task.ts';
import { quoted } from '../../model/wording.ts';
import { splitLines } from '../../system/lines.ts';
import type { Revision } from '../file/format.ts';
import { textLines } from '../file/text-lines.ts';
import type { Storable } from '../source.ts';
import {
  depthOf,
  descriptionOf,
  hasBox,
  type Item,
  indentOf,
  isItemText,
  isTaskLine,
  noteLines,
  prefixFor,
  splitTaskText,
  startsWithMarker,
} from './body.ts';
import type { EgtDocument, ProjectFacts } from './document.ts';
import { isBlankLine } from './header.ts';
import { LineEditor } from './line-editor.ts';
import { LogWriter } from './log-writer.ts';
import { loggedAnnotations } from './task-log.ts';

/** A note that began like a bullet would read back as an item of its own. */
function noteText(text: string): string {
  if (/^([-*+•]|t\d*) /.test(text)) throw new Error('In an egt file, a note cannot begin like a bullet');
  return text;
}

export function toStorableInEgt(task: Task, patch: Patch, facts: ProjectFacts | undefined): Storable {
  const refused = new Map<string, string>();
  const [description, ...more] = textLines(patch.description ?? '');
  const notes = [
    ...({ ...task.fields, ...patch }.annotations ?? []).flatMap((note) => textLines(note.description)),
    ...more,
  ];
  const inherited = { project: facts?.name, tags: task.written === undefined ? facts?.tags : task.fields.tags };
  for (const [name, value] of Object.entries(patch)) {
    const isHeld = /^(description|status|start|annotations|entry|modified|end)$/.test(name);
    const isInherited =
      name === 'tags'
        ? missingFrom(patch.tags, inherited.tags).length === 0 && task.written === undefined
        : sameValue(value, field(inherited, name));
    if (isHeld || isInherited || value === undefined) continue;
    refused.set(name, `An egt item has no ${name} of its own; promote it to a Taskwarrior task first`);
  }
  if (startsWithMarker(description ?? ''))
    refused.set('description', 'In an egt file, a status in brackets at the start is read as the item’s own');
  else if (description && !isItemText(description))
    refused.set('description', 'In an egt file, that would be read as a rule or an empty box');
  const kept = {
    ...pick(
      patch,
      ['status', 'start'].filter((name) => name in patch),
    ),
    ...(description === undefined ? {} : { description }),
    ...(more.length > 0 || 'annotations' in patch
      ? { annotations: notes.map((note) => ({ description: noteText(note) })) }
      : {}),
  };
  return { patch: task.written === undefined ? { ...kept, ...inherited } : kept, refused };
}

interface Added {
  readonly uuid: string;
  readonly description: string;
  readonly at: number;
  readonly lines: string[];
}

class EgtEdit {
  readonly #document: EgtDocument;
  readonly #editor: LineEditor;
  readonly log: LogWriter;
  readonly removed = new Set<Item>();
  readonly #added: Added[] = [];

  constructor(document: EgtDocument, now: Instant) {
    this.#document = document;
    this.#editor = new LineEditor(document);
    this.log = new LogWriter(document, this.#editor, now);
  }

  remove(item: Item): void {
    this.#editor.remove(item.first, item.after);
    this.removed.add(item);
  }

  /** Where a new sub-bullet goes: after all that stands under its parent. Of twins, the parent is the nearer to `line`. */
  #placeUnder(description: string, line = Number.MAX_SAFE_INTEGER): { at: number; indent: string; isBoxed?: boolean } {
    const { items, lines } = this.#document;
    const distance = ({ first }: Item): number => Math.abs(first + 1 - line);
    const [parent] = items.filter((item) => item.text === description).sort((a, b) => distance(a) - distance(b));
    if (!parent) {
      const added = this.#added.findLast((it) => it.description === description);
      if (!added) throw new Error(`${quoted(description)} is no longer in the file`);
      return { at: added.at, indent: `${indentOf(added.lines[0] ?? '')}  ` };
    }
    let at = parent.after;
    for (let index = at; index < lines.length; index++) {
      if (isBlankLine(lines[index])) continue;
      if (depthOf(lines[index]?.text ?? '') <= depthOf(parent.indent)) break;
      at = index + 1;
    }
    const sibling = items.find(({ first }) => first >= parent.after && first < at);
    return { at, indent: sibling?.indent ?? `${parent.indent}  `, isBoxed: hasBox(sibling ?? parent) };
  }

  create({ uuid, fields, written, location, outline }: Task): void {
    const notes = (fields.annotations ?? []).map(({ description }) => description);
    const { items, lines } = this.#document;
    if (fields.status === 'completed' && written === undefined) {
      this.log.add(fields.description, notes);
      return;
    }
    const under = outline && written === undefined ? this.#placeUnder(outline, location?.line) : undefined;
    const indent = under?.indent ?? items.findLast((item) => item.parent === '')?.indent ?? ' ';
    const before = location && items.find((item) => item.first >= location.line - 1);
    const at = under?.at ?? before?.first ?? lines.length;
    // Of the new lines at one place, a sub-bullet follows its parent, and else comes before those that are less deep.
    const parentAt = under ? this.#added.findLastIndex((it) => it.description === outline) : -1;
    const isAfter = (it: Added, index: number): boolean =>
      under !== undefined && index > parentAt && it.at === at && depthOf(it.lines[0] ?? '') < depthOf(indent);
    const next = this.#added.findIndex(isAfter);
    // In a checklist, an item without a box would leave the list once it is done.
    const bullet = under?.isBoxed ? '- [ ]' : '-';
    this.#added.splice(next < 0 ? this.#added.length : next, 0, {
      uuid,
      description: fields.description,
      at,
      lines: written?.split('\n') ?? [`${indent}${bullet} ${fields.description}`, ...noteLines(indent, notes)],
    });
  }

  update(item: Item, { after }: Update): void {
    const description = after.description ?? descriptionOf(item);
    const notes = 'annotations' in after ? (after.annotations ?? []).map((note) => note.description) : item.notes;
    if ('start' in after && after.start === undefined && this.log.isOpen) this.log.stop();
    if (after.start !== undefined) this.log.start();
    // An item with a box is ticked where it stands.
    const moves = after.status === 'completed' && !hasBox(item);
    if (after.start !== undefined || after.status === 'completed') this.log.add(description, moves ? notes : []);
    if (moves) {
      this.remove(item);
      return;
    }
    if (after.description !== undefined || after.status !== undefined) {
      const words = [description, ...(isTaskLine(item) ? splitTaskText(item.text).ending : [])];
      this.#editor.replace(item.first, (after.status ? prefixFor(item, after.status) : item.prefix) + words.join(' '));
    }
    const { edits, appended } = lineEdits(item.notes, notes);
    for (const [index, { above, text }] of edits.entries()) {
      const at = item.first + 1 + index;
      const indent = indentOf(this.#document.lines[at]?.text ?? '');
      this.#editor.insert(
        at,
        above.map((note) => indent + note),
      );
      if (text === '') this.#editor.remove(at, at + 1);
      else if (text !== item.notes[index]) this.#editor.replace(at, indent + text);
    }
    this.#editor.continueAt(item.after, noteLines(item.indent, appended));
  }

  /** Sub-bullets stay when their parent is removed, so they may now read as notes of another bullet. */
  #orphanNotes(): string[] {
    const { items } = this.#document;
    return items.flatMap((item, index) => {
      const child = this.removed.has(item) ? items[index + 1] : undefined;
      const isLeft = child?.parent === item.text && child.indent !== item.indent && !this.removed.has(child);
      return isLeft ? `What stood under ${quoted(item.text)} stays in the file, indented as it was` : [];
    });
  }

  finish(uuids: readonly string[]): Revision {
    const { lines, items, bodyStart, language } = this.#document;
    const hasLogged = this.log.finish();
    // A body needs a blank line above it, or it would be read as part of the header or the log.
    const endsInText = hasLogged
      ? this.#document.log.after === lines.length
      : lines.length > 0 && !isBlankLine(lines.at(-1));
    if (this.#added.length > 0 && bodyStart === lines.length && endsInText) this.#editor.insert(lines.length, ['']);
    for (const { at, lines: texts } of this.#added) this.#editor.insert(at, texts);
    const kept = items.flatMap((item, index) =>
      this.removed.has(item) ? [] : { uuid: uuids[index] ?? '', at: item.first + 0.5 },
    );
    const order = [...kept, ...this.#added].sort((a, b) => a.at - b.at);
    const text = this.#editor.toString();
    if (loggedAnnotations(splitLines(text), 0, language).size > loggedAnnotations(lines, 0, language).size)
      throw new Error('Under a date, a bullet with a colon would be read as a logged note');
    return {
      text,
      uuids: order.map(({ uuid }) => uuid),
      notes: [...this.#orphanNotes(), ...this.log.notes],
    };
  }
}

export function editEgt(
  document: EgtDocument,
  uuids: readonly string[],
  changes: readonly Change[],
  now: Instant,
): Revision {
  const edit = new EgtEdit(document, now);
  const items = new Map(document.items.map((item, index) => [uuids[index], item]));
  for (const change of changes) {
    const item = items.get(change.task.uuid);
    if (change.kind === 'create') edit.create(change.task);
    else if (!item) throw new Error('The item is no longer in the file');
    else if (change.kind === 'remove') edit.remove(item);
    else edit.update(item, change);
  }
  return edit.finish(uuids);
}

/** An edit of the log alone. */
export function editLog(
  document: EgtDocument,
  uuids: readonly string[],
  now: Instant,
  write: (log: LogWriter) => void,
): Revision {
  const edit = new EgtEdit(document, now);
  write(edit.log);
  return edit.finish(uuids);
}
