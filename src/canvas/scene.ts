import type { Positions } from './arrangement.ts';
import type { Stage } from './stage.ts';

/** All that undo takes back. */
export interface Scene {
  readonly stage: Stage;
  /** Of the tasks on the canvas. */
  readonly positions: Positions;
}

/** Only a task of the stage has a place. */
function sceneOf({ stage, positions }: Scene): Scene {
  const uuids = new Set(stage.tasks.map(({ uuid }) => uuid));
  return { stage, positions: new Map([...positions].filter(([uuid]) => uuids.has(uuid))) };
}

export class Scenes {
  #past: Scene[] = [];
  #future: Scene[] = [];
  current: Scene;

  constructor(first: Scene) {
    this.current = sceneOf(first);
  }

  push(patch: Partial<Scene>): void {
    const next = { ...this.current, ...patch };
    if (next.stage === this.current.stage && next.positions === this.current.positions) return;
    this.#past.push(this.current);
    this.#future = [];
    this.current = sceneOf(next);
  }

  /** For a stage that no undo may go back behind. */
  restart(stage: Stage): void {
    [this.#past, this.#future, this.current] = [[], [], sceneOf({ ...this.current, stage })];
  }

  can(direction: 'undo' | 'redo'): boolean {
    return (direction === 'undo' ? this.#past : this.#future).length > 0;
  }

  step(direction: 'undo' | 'redo'): void {
    const [from, to] = direction === 'undo' ? [this.#past, this.#future] : [this.#future, this.#past];
    const next = from.pop();
    if (!next) return;
    to.push(this.current);
    this.current = next;
  }
}
