import type { Task } from '../model/task.ts';

/** All that the page knows, embedded in it as JSON. */
export interface Payload {
  readonly tasks: readonly Task[];
  /** The uuids that start out on the canvas. The others wait in the drawer. */
  readonly placed: readonly string[];
  /** The source whose tasks can be edited, if Taskwarrior is in use. */
  readonly editable?: string;
  readonly taskrc: readonly (readonly [string, string])[];
  /** Pages of one name share their remembered layout. */
  readonly name: string;
}
