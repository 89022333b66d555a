import type { Payload } from './payload.ts';

export interface Assets {
  readonly script: string;
  readonly styles: string;
  /** As a `data:` URL. */
  readonly background?: string;
  readonly backgroundOpacity: number;
}

const button = (id: string, label: string, key = ''): string =>
  `<button id="${id}" type="button"${key && ` title="Key: ${key}"`}>${label}</button>`;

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
  ${button('add', 'Add…', 'a')}${button('done', 'Done', 'd')}${button('delete', 'Delete', 'x')}${button('modify', 'Modify…', 'm')}${button('link', 'Link…', 'l')}${button('shelve', 'To drawer')}
  <span></span>
  ${button('undo', 'Undo', 'u')}${button('redo', 'Redo', 'Ctrl+Y')}${button('arrange', 'Arrange')}
</header>
<aside><input id="search" type="search" placeholder="Search the drawer" aria-label="Search the drawer"><ul id="drawer"></ul></aside>
<main><div id="backdrop"></div><div id="graph"></div><p id="status" role="status"></p></main>
<footer><textarea id="commands" readonly aria-label="Commands" placeholder="Staged changes appear here as commands. This page changes nothing by itself."></textarea>${button('copy', 'Copy commands')}</footer>
<dialog id="dialog"><form id="form"><label for="text" id="label"></label><textarea id="text" rows="4"></textarea><p id="error" role="alert"></p>${button('cancel', 'Cancel')}<button id="stage">Stage</button></form></dialog>
<script id="payload" type="application/json">${JSON.stringify(payload).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</html>
`;
}
