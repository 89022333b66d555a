import type { Instant, Patch, Task } from '../model/task.ts';

/** All that the page knows, embedded in it as JSON. */
export interface Payload {
  readonly tasks: readonly Task[];
  readonly writtenAt: Instant;
  /** The uuids that start out on the canvas. The others wait in the drawer. */
  readonly placed: readonly string[];
  /** How many more tasks were requested than are laid out. */
  readonly unplaced: number;
  /** The source whose tasks can be edited, if Taskwarrior is in use. */
  readonly editable?: string;
  /** The default fields of a new task. */
  readonly presets: Patch;
  readonly taskrc: readonly (readonly [string, string])[];
  /** Pages of one name share their remembered layout. */
  readonly name: string;
}
