import { isInsideTmux } from '../environments/tmux.ts';
import { abilitiesOf } from '../system/abilities.ts';
import type { Config } from '../system/config-schema.ts';
import { output } from '../system/process.ts';
import { absent, type Finding, fine } from './finding.ts';

const REPLY_WAIT_MS = 1000;
const LONGEST_ESCAPE_TIME = 50;

/** Asks for the kitty protocol, then for device attributes. All terminals answer the latter, which ends the wait. */
function speaksKitty(): Promise<boolean> {
  const { stdin, stdout } = process;
  return new Promise((resolve) => {
    let reply = '';
    const finish = (): void => {
      clearTimeout(timer);
      stdin.off('data', listen).setRawMode(false).pause();
      resolve(/\x1b\[\?\d+u/.test(reply));
    };
    const listen = (bytes: Buffer): void => {
      reply += bytes;
      if (/\x1b\[\?[\d;]*c/.test(reply)) finish();
    };
    const timer = setTimeout(finish, REPLY_WAIT_MS);
    stdin.setRawMode(true).on('data', listen);
    stdout.write('\x1b[?u\x1b[c');
  });
}

async function tmuxFindings(): Promise<Finding[]> {
  const setting = (name: string): Promise<string> =>
    output('tmux', ['show-options', '-sv', name]).then(
      (text) => text.trim(),
      () => '',
    );
  const [escapeTime, clipboard] = [Number(await setting('escape-time')), await setting('set-clipboard')];
  return [
    ...(escapeTime > LONGEST_ESCAPE_TIME
      ? [absent(`tmux holds Esc back for ${escapeTime} ms`, 'in tmux.conf: set -s escape-time 10')]
      : []),
    clipboard === 'on'
      ? fine('tmux passes copied text on')
      : absent('tmux does not let programs copy text', 'in tmux.conf: set -s set-clipboard on'),
  ];
}

export async function terminalFindings(config: Config): Promise<Finding[]> {
  const { colours, ascii } = abilitiesOf(config, process.env);
  const common = [
    colours === 256
      ? fine('256 colours')
      : absent(`${colours} colours`, 'unset NO_COLOR, use a TERM that ends in 256color, or set "colors" in the config'),
    ascii ? absent('ASCII only', 'use a UTF-8 locale, or set "ascii": false in the config') : fine('Unicode'),
  ];
  if (!process.stdin.isTTY || !process.stdout.isTTY)
    return [absent('This is not a terminal', 'run ptui doctor without a pipe to test one'), ...common];
  const { columns, rows } = process.stdout;
  const size = `${columns}x${rows}`;
  const legacyKeys = 'Legacy keys: ctrl-i is tab, and ctrl-m is enter';
  return [
    columns >= 80 && rows >= 24 ? fine(size) : absent(`${size} is cramped`, 'ptui is made for 80x24 or more'),
    ...common,
    (await speaksKitty())
      ? fine('The kitty keyboard protocol')
      : absent(legacyKeys, 'to bind them apart, use a terminal with the kitty protocol'),
    ...(isInsideTmux() ? await tmuxFindings() : []),
  ];
}
