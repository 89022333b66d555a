import { DataStore } from '../services/store.ts';
import { settledCursor } from './cursor.ts';
import type { Overlay } from './overlay.ts';
import type { State } from './state.ts';

/** The app's store. After every change it brings the cursor back to its task. */
export class Store extends DataStore<State> {
  protected override adjusted(state: State): State {
    try {
      return { ...state, cursor: settledCursor(state) };
    } catch {
      // A bug in a view must not stop writes or keys. Drawing hits the same error, and reports it.
      return state;
    }
  }

  open(overlay: Overlay): void {
    this.set({ overlays: [...this.state.overlays, overlay] });
  }

  /** Closes the top overlay. */
  close(): void {
    this.set({ overlays: this.state.overlays.slice(0, -1) });
  }

  /** Puts a new version in the place of the top overlay. */
  replace(overlay: Overlay): void {
    this.set({ overlays: [...this.state.overlays.slice(0, -1), overlay] });
  }
}
