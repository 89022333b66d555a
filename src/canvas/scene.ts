import type { Positions } from './arrangement.ts';
import { bubblesOf, withBubbles } from './bubbles.ts';
import type { Stage } from './stage.ts';

/** The state that undo restores. */
export interface Scene {
  readonly stage: Stage;
  /** Of the tasks on the canvas. */
  readonly positions: Positions;
  /** Of the projects and tags on the canvas. */
  readonly bubbles: Positions;
}

export const ANSWER_FIRST = 'Say first whether you have run the copied commands';

/** The ids of the projects and tags that the cards have. */
function bubblesInUse({ stage, positions }: Scene): string[] {
  return [...bubblesOf(stage.tasks.filter(({ uuid }) => positions.has(uuid))).keys()];
}

/** The ids of the bubbles that are in the drawer although a card has that project or tag. */
export function shelvedBubbles(scene: Scene): string[] {
  return bubblesInUse(scene).filter((id) => !scene.bubbles.has(id));
}

/** Drops the positions of what is not in the stage, and places the bubbles of the cards, except those `shelved`. */
function sceneOf(scene: Scene, shelved: readonly string[]): Scene {
  const { stage } = scene;
  const uuids = new Set(stage.tasks.map(({ uuid }) => uuid));
  const positions = new Map([...scene.positions].filter(([uuid]) => uuids.has(uuid)));
  const kept = new Map([...scene.bubbles].filter(([id]) => stage.bubbles().has(id)));
  const wanted = bubblesInUse(scene).filter((id) => !shelved.includes(id));
  return { stage, positions, bubbles: withBubbles(wanted, kept, positions) };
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

  constructor(first: Scene, isCopied: boolean, shelved: readonly string[] = []) {
    this.isCopied = isCopied;
    this.current = sceneOf(first, shelved);
  }

  #checkFree({ stage }: Scene): void {
    if (this.isCopied && stage !== this.current.stage) throw new Error(ANSWER_FIRST);
  }

  /** Makes one step. A project or tag that is new among the cards gets a bubble, unless it is `shelved`. */
  push(patch: Partial<Scene>, shelved = bubblesInUse(this.current)): void {
    const next = { ...this.current, ...patch };
    const { stage, positions, bubbles } = this.current;
    if (next.stage === stage && next.positions === positions && next.bubbles === bubbles) return;
    this.#checkFree(next);
    this.#past.push(this.current);
    this.#future = [];
    this.current = sceneOf(next, shelved);
  }

  /** Records whether the copied commands were run. If so, the undo history is cleared: they cannot be undone here. */
  settle(hasRun: boolean): void {
    this.isCopied = false;
    if (!hasRun) return;
    [this.#past, this.#future] = [[], []];
    this.current = sceneOf({ ...this.current, stage: this.current.stage.afterPasting() }, shelvedBubbles(this.current));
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
