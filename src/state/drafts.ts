import { quoted } from '../model/wording.ts';
import type { Journal } from '../services/journal/journal.ts';
import { isGoing } from '../system/runs.ts';
import { formDraft } from './form.ts';
import { derive, type State } from './state.ts';
import type { Store } from './store.ts';

// A draft is text that was typed and not stored. The journal keeps each, so that it comes back after a kill.

interface Draft {
  readonly text: string;
  /** While it is being typed, what it is for. */
  readonly title?: string;
}

function openDrafts(state: State): [name: string, draft: Draft][] {
  return state.overlays.flatMap((overlay): [string, Draft][] => {
    if (overlay.kind === 'form') {
      const draft = formDraft(state, overlay);
      const title = `the form of ${quoted(overlay.original.fields.description)}`;
      return draft ? [[draft[0], { text: draft[1], title }]] : [];
    }
    if (overlay.kind !== 'prompt' || overlay.inline || overlay.line.text.trim() === '') return [];
    const { name, draftName = name, title, line, initialText } = overlay;
    return line.text === initialText ? [] : [[draftName, { text: line.text, title }]];
  });
}

const idleDrafts = derive(
  (state) => [state.drafts],
  (drafts) =>
    Object.entries(drafts).flatMap(([name, text]): [string, Draft][] => (text === undefined ? [] : [[name, { text }]])),
);

/** Writes each change of a draft to the journal, before it is drawn. Returns a function that stops that. */
export function keepDrafts(store: Store, journal: Journal): () => void {
  let [kept, last] = [new Map<string, Draft>(), store.state];
  return store.subscribe(() => {
    const { state } = store;
    if (state.overlays === last.overlays && state.drafts === last.drafts) return;
    const [before, drafts] = [kept, new Map([...idleDrafts(state), ...openDrafts(state)])];
    [kept, last] = [drafts, state];
    for (const name of new Set([...before.keys(), ...drafts.keys()])) {
      const draft = drafts.get(name);
      if (draft?.text !== before.get(name)?.text || draft?.title !== before.get(name)?.title)
        journal.add({ type: 'draft', run: journal.run, owner: journal.run, name, ...draft });
    }
  });
}

/** For a draft that is being typed outside ptui, so that the next start tells of it. It lasts until the draft changes. */
export function markAsOpen({ drafts }: State, journal: Journal, name: string, title: string): void {
  journal.add({ type: 'draft', run: journal.run, owner: journal.run, name, text: drafts[name], title });
}

/** Takes over the drafts of runs that have ended, the newest of each name. Gives a note for each that was interrupted. */
export function recoverDrafts(store: Store, journal: Journal): string[] {
  const left = [...journal.contents.drafts.values()].filter(({ owner }) => !isGoing(owner)).reverse();
  return left.flatMap(({ owner, name, text, title }) => {
    if (store.state.drafts[name] !== undefined) return [];
    store.set({ drafts: { ...store.state.drafts, [name]: text } });
    journal.add({ type: 'draft', run: journal.run, owner, name });
    return title ? `What you were typing is kept, and the same key brings it back: ${title}` : [];
  });
}
