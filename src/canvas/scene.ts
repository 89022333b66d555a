import type { Positions } from './arrangement.ts';
import type { Stage } from './stage.ts';

/** The state that undo restores. */
export interface Scene {
  readonly stage: Stage;
  /** Of the tasks on the canvas. */
  readonly positions: Positions;
}

export const ANSWER_FIRST = 'Say first whether you have run the copied commands';

/** Drops the positions of tasks that are not in the stage. */
function sceneOf({ stage, positions }: Scene): Scene {
  const uuids = new Set(stage.tasks.map(({ uuid }) => uuid));
  return { stage, positions: new Map([...positions].filter(([uuid]) => uuids.has(uuid))) };
}

export class Scenes {
  #past: Scene[] = [];
  #future: Scene[] = [];
  current: Scene;
  /**
   * The commands have been copied, and may have been run. The stage is locked until the user says which, because the
   * command for a further edit depends on whether it merges with those changes or follows them.
   */
  isCopied: boolean;

  constructor(first: Scene, isCopied: boolean) {
    this.isCopied = isCopied;
    this.current = sceneOf(first);
  }

  #checkFree({ stage }: Scene): void {
    if (this.isCopied && stage !== this.current.stage) throw new Error(ANSWER_FIRST);
  }

  push(patch: Partial<Scene>): void {
    const next = { ...this.current, ...patch };
    if (next.stage === this.current.stage && next.positions === this.current.positions) return;
    this.#checkFree(next);
    this.#past.push(this.current);
    this.#future = [];
    this.current = sceneOf(next);
  }

  /** Records whether the copied commands were run. If so, the undo history is cleared: they cannot be undone here. */
  settle(hasRun: boolean): void {
    this.isCopied = false;
    if (!hasRun) return;
    [this.#past, this.#future] = [[], []];
    this.current = sceneOf({ ...this.current, stage: this.current.stage.afterPasting() });
  }

  can(direction: 'undo' | 'redo'): boolean {
    return (direction === 'undo' ? this.#past : this.#future).length > 0;
  }

  step(direction: 'undo' | 'redo'): void {
    const [from, to] = direction === 'undo' ? [this.#past, this.#future] : [this.#future, this.#past];
    const next = from.at(-1);
    if (!next) return;
    this.#checkFree(next);
    from.pop();
    to.push(this.current);
    this.current = next;
  }
}
