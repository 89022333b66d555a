import { CONTROLS, type Control, type ControlName } from './controls.ts';
import type { Payload } from './payload.ts';

export interface Assets {
  readonly script: string;
  readonly styles: string;
  /** As a `data:` URL. */
  readonly background?: string;
  readonly backgroundOpacity: number;
}

function buttons(...names: readonly ControlName[]): string {
  const button = (name: ControlName): string => {
    const { label, tip, keys }: Control = CONTROLS[name];
    return `<button id="${name}" type="button" title="${tip}${keys ? ` (${keys[0]})` : ''}">${label}</button>`;
  };
  return names.map(button).join('');
}

/** One file that needs no network, and whose policy forbids any. The user's text is only ever in the JSON. */
export function canvasDocument(payload: Payload, { script, styles, background, backgroundOpacity }: Assets): string {
  const backdrop = background ? `#backdrop{background-image:url(${background});opacity:${backgroundOpacity}}` : '';
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
<title>ptui canvas</title>
<style>${styles}${backdrop}</style>
<header>
  <strong>ptui</strong>
  ${buttons('fold', 'add', 'done', 'delete', 'modify', 'link', 'shelve')}
  <span id="written"></span>
  ${buttons('undo', 'redo', 'arrange', 'next', 'fit')}
</header>
<aside><input id="search" type="search" placeholder="Search the drawer" aria-label="Search the drawer"><ul id="bubbles" aria-label="Projects and tags"></ul><ul id="drawer"></ul></aside>
<main id="board"><div id="backdrop"></div><div id="graph"></div></main>
<p id="status" role="status"></p>
<footer>
  <ul id="entries" aria-label="Staged changes"></ul>
  <textarea id="commands" readonly aria-label="Commands" placeholder="Staged changes appear here as commands. This page changes nothing by itself."></textarea>
  <div>${buttons('copy', 'pasted', 'unpasted')}</div>
</footer>
<dialog id="dialog"><form id="form">
  <label for="text" id="label"></label><textarea id="text"></textarea><p id="help"></p><p id="error" role="alert"></p>
  <button id="cancel" type="button">Cancel</button><button id="stage">Stage</button>
</form></dialog>
<script id="payload" type="application/json">${JSON.stringify(payload).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</html>
`;
}
