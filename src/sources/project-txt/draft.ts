import { lazy } from '../../model/collections.ts';
import { quoted } from '../../model/wording.ts';
import { endLike, lineEndOf } from '../../system/lines.ts';
import type { Revision } from '../file/format.ts';
import { addCommand, rewriteCommands } from './block-edits.ts';
import { type Entry, readEntry } from './entry.ts';
import { indexOf, isPerson, type Parsed } from './plan.ts';
import { linesOf, print, splitTrailer } from './syntax.ts';

/** A block under edit. */
export class Piece {
  #text: string;
  #entry: Entry | undefined;
  /** Set on a task. */
  uuid: string | undefined;
  /** The task that its `^<<` is meant to name. */
  follows: Piece | undefined;
  isRemoved = false;
  readonly line: number;

  constructor(text: string, line = 0, entry?: Entry) {
    this.#text = text;
    this.#entry = entry;
    this.line = line;
  }

  get text(): string {
    return this.#text;
  }

  set text(text: string) {
    this.#text = text;
    this.#entry = undefined;
  }

  get entry(): Entry {
    this.#entry ??= readEntry(this.#text);
    return this.#entry;
  }
}

/** The structure of a plan under edit: which blocks there are, in what order, and what their `^<<` means. */
export class Draft {
  readonly lineEnd: string;
  readonly notes: string[] = [];
  readonly #original: string;
  readonly #byUuid = new Map<string, Piece>();
  readonly #ids = new Map<string, number>();
  #preamble: string;
  #pieces: Piece[];

  constructor(original: string, preamble: string, blocks: readonly Parsed[], uuids: readonly string[]) {
    this.#original = original;
    this.lineEnd = lineEndOf(original);
    this.#preamble = blocks.length === 0 ? this.#ended(preamble) : preamble;
    this.#pieces = blocks.map(
      ({ text, line, entry }, index) => new Piece(index === blocks.length - 1 ? this.#ended(text) : text, line, entry),
    );
    let previous: Piece | undefined;
    for (const [index, piece] of this.#pieces.filter((it) => !isPerson(it)).entries()) {
      piece.follows = previous;
      this.#register(piece, uuids[index] ?? '');
      previous = piece;
    }
    for (const person of this.people) this.#countId(person);
  }

  #ended(text: string): string {
    return text === '' || /[\r\n]$/.test(text) ? text : text + this.lineEnd;
  }

  #countId(piece: Piece): void {
    const key = `${isPerson(piece) ? '/' : '#'}${piece.entry.id}`;
    if (piece.entry.id !== undefined) this.#ids.set(key, (this.#ids.get(key) ?? 0) + 1);
  }

  #register(piece: Piece, uuid: string): void {
    piece.uuid = uuid;
    this.#byUuid.set(uuid, piece);
    this.#countId(piece);
  }

  get people(): Piece[] {
    return this.#pieces.filter(isPerson);
  }

  /** How a new task begins: with a bullet, if the last one has one. */
  get blankTask(): string {
    const last = this.#pieces.findLast(({ uuid }) => uuid !== undefined);
    return `${/^[ \t]*[-*+•][ \t]+/.exec(last?.text ?? '')?.[0] ?? ''}^[ ]`;
  }

  find(uuid: string): Piece | undefined {
    const piece = this.#byUuid.get(uuid);
    return piece?.isRemoved ? undefined : piece;
  }

  /** The id of a task or person, made up from its first words if it has none. */
  idOf(piece: Piece): string {
    const { id, title } = piece.entry;
    if (id !== undefined && (this.#ids.get(`${isPerson(piece) ? '/' : '#'}${id}`) ?? 0) > 1) {
      throw new Error(`The id #${id} of ${quoted(title)} is not unique; change it in the file first`);
    }
    if (id !== undefined) return id;
    const stem = (title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['task']).slice(0, 3).join('-').slice(0, 40);
    const isTaken = (name: string): boolean =>
      this.#ids.has(`#${name}`) || this.#ids.has(`/${name}`) || this.#dangling().has(`#${name}`);
    let minted = stem;
    for (let number = 2; isTaken(minted); number++) minted = `${stem}-${number}`;
    piece.text = addCommand(piece.text, `^#${minted}`);
    this.#countId(piece);
    return minted;
  }

  /** References that lead nowhere. A new id must avoid them, or it would create a link by accident. */
  readonly #dangling = lazy(
    () => new Set(this.#pieces.flatMap(({ entry }) => [...entry.needs, ...entry.assigned].map(({ text }) => text))),
  );

  /** Adds a task at the end, or before whatever stands at `line`. */
  addTask(text: string, uuid: string, line = Number.POSITIVE_INFINITY): Piece {
    const piece = new Piece(this.#ended(text));
    const index = Number.isFinite(line) ? this.#pieces.findIndex((other) => other.line >= line) : -1;
    this.#pieces.splice(index < 0 ? this.#pieces.length : index, 0, piece);
    this.#register(piece, uuid);
    return piece;
  }

  /** Adds a person after the last one, or at the top. */
  addPerson(text: string): Piece {
    const last = this.#pieces.findLast(isPerson);
    const piece = new Piece(text + this.lineEnd);
    if (last) this.#putAfter(piece, last);
    else this.#pieces.unshift(piece);
    return piece;
  }

  /** Comments and blank lines stay, as does the end of a line that it shared with the entry before. */
  remove(piece: Piece): void {
    piece.isRemoved = true;
  }

  /** Takes a piece out. The blank lines and comments after its entry stay, attached to the text before it. */
  #lift(piece: Piece): void {
    const index = this.#pieces.indexOf(piece);
    const above = this.#pieces[index - 1];
    const [entry, trailer] = splitTrailer(piece.text);
    if (above) above.text = this.#ended(above.text) + trailer;
    else this.#preamble = this.#ended(this.#preamble) + trailer;
    piece.text = this.#ended(entry);
    this.#pieces.splice(index, 1);
  }

  /** Puts a piece right after another's entry, above the blank lines and comments that follow that. */
  #putAfter(piece: Piece, other: Piece): void {
    const [entry, trailer] = splitTrailer(other.text);
    [other.text, piece.text] = [this.#ended(entry), piece.text + trailer];
    this.#pieces.splice(this.#pieces.indexOf(other) + 1, 0, piece);
  }

  #exchange(piece: Piece, other: Piece): void {
    const [[own, ownTrailer], [its, itsTrailer]] = [splitTrailer(piece.text), splitTrailer(other.text)];
    [piece.text, other.text] = [this.#ended(own) + itsTrailer, this.#ended(its) + ownTrailer];
    this.#pieces = this.#pieces.map((it) => (it === piece ? other : it === other ? piece : it));
  }

  /** Moves a task past its neighbour. If a comment is between the two, the neighbour stays on its side of it. */
  move(piece: Piece, direction: 1 | -1): void {
    const tasks = this.#pieces.filter((it) => it.uuid !== undefined);
    const other = tasks[tasks.indexOf(piece) + direction];
    if (!other)
      throw new Error(`${quoted(piece.entry.title)} is the ${direction < 0 ? 'first' : 'last'} task in its file`);
    const places = [piece, other].map((it) => this.#pieces.indexOf(it));
    const between = this.#pieces.slice(Math.min(...places), Math.max(...places));
    if (between.every(({ text }) => splitTrailer(text)[1].trim() === '')) {
      this.#exchange(piece, other);
      return;
    }
    this.#lift(piece);
    if (direction > 0) this.#putAfter(piece, other);
    else this.#pieces.splice(this.#pieces.indexOf(other), 0, piece);
  }

  /** Repairs references: a `^<<` with a new neighbour becomes an id, and a reference to a removed task is dropped. */
  #mendReferences(tasks: readonly Piece[]): void {
    const removed = this.#pieces.filter(({ isRemoved }) => isRemoved);
    const stillThere = removed.length === 0 ? undefined : indexOf(tasks);
    const gone = new Set(
      removed.length === 0 ? [] : [...indexOf(removed).keys()].filter((key) => !stillThere?.has(key)),
    );
    for (const [index, piece] of tasks.entries()) {
      const { follows, entry } = piece;
      const isDisplaced = follows !== tasks[index - 1];
      if (!entry.needs.some(({ text }) => gone.has(text) || (text === '<' && isDisplaced))) continue;
      const pinned =
        isDisplaced && follows && !follows.isRemoved && entry.needs.some(({ text }) => text === '<')
          ? `^<#${this.idOf(follows)}`
          : '';
      piece.text = rewriteCommands(piece.text, (command) => {
        if (command === '^<<' && isDisplaced) return pinned;
        return command.startsWith('^<') && gone.has(command.slice(2)) ? '' : command;
      });
      this.notes.push(
        pinned
          ? `${quoted(entry.title)} now names its dependency by id`
          : `${quoted(entry.title)} no longer waits for it`,
      );
    }
  }

  finish(): Revision {
    const tasks = this.#pieces.filter(({ uuid, isRemoved }) => uuid !== undefined && !isRemoved);
    this.#mendReferences(tasks);
    const parts = [this.#preamble];
    for (const { text, isRemoved } of this.#pieces) {
      if (!isRemoved) {
        parts.push(text);
        continue;
      }
      const [entry, trailer] = splitTrailer(text);
      const sharesLine = /[^\r\n]$/.test(parts.findLast(Boolean) ?? '') && /[\r\n]/.test(entry);
      const comments = linesOf(entry).filter(([first]) => first?.kind === 'comment');
      parts.push(sharesLine ? this.lineEnd : '', print(comments.flat()), trailer);
    }
    return {
      text: endLike(this.#original, parts.join('')),
      uuids: tasks.map(({ uuid }) => uuid ?? ''),
      notes: this.notes,
    };
  }
}
