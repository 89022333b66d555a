import type { Change } from '../../model/change.ts';
import type { Patch, Task } from '../../model/task.ts';
import type { Encoding } from '../../system/encoding.ts';
import type { TextFile } from '../../system/text-file.ts';
import type { Abilities, Content, Storable } from '../source.ts';
import type { Identity } from './identity.ts';

/** A new text for the file. */
export interface Revision {
  readonly text: string;
  /** The uuid of each task in it, in order. Without them, tasks are recognised as after an outside edit. */
  readonly uuids?: readonly string[];
  readonly notes?: readonly string[];
  /** Without it, the file keeps the one that it has. */
  readonly encoding?: Encoding;
}

/** A file as it was last read. */
export interface Snapshot<R> {
  readonly file: TextFile;
  readonly reading: R;
  readonly uuids: readonly string[];
  readonly content: Content;
}

/** A parsed file. Its methods take uuids in the same order as `identities`. */
export interface Reading {
  readonly identities: readonly Identity[];
  content(uuids: readonly string[]): Content;
  /** Throws if the format cannot hold the result. */
  edit(uuids: readonly string[], changes: readonly Change[]): Revision;
}

/** All that a file format supplies. Reading, watching, locking, identity and undo are `FileSource`'s. */
export interface Format<R extends Reading> {
  readonly kind: string;
  readonly badge: string;
  readonly abilities: Abilities;
  read(file: TextFile, source: string): R | Promise<R>;
  toStorable(task: Task, patch: Patch, reading: R | undefined): Storable;
  /** Other files that `read` depends on. */
  companions?(reading: R): readonly string[];
}
