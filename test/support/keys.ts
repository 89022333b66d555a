export const ENTER = '\r';
export const TAB = '\t';
/** In the kitty encoding, which cannot merge with the key that follows. */
export const ESC = '\x1b[27u';
export const UP = '\x1b[A';
export const DOWN = '\x1b[B';
export const LEFT = '\x1b[D';
export const BACKSPACE = '\x7f';
export const ctrl = (letter) => String.fromCharCode(letter.charCodeAt(0) & 31);
export const click = (x, y) => `\x1b[<0;${x + 1};${y + 1}M\x1b[<0;${x + 1};${y + 1}m`;
export const paste = (text) => `\x1b[200~${text}\x1b[201~`;
