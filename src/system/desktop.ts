import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { launch } from './launch.ts';
import { expandPath, findProgram } from './paths.ts';
import { runInTerminal } from './process.ts';
import { splitCommandLine } from './shell-words.ts';

// The user's editor and browser.

function userEditor(): string {
  return process.env.VISUAL || process.env.EDITOR || (findProgram('vim') ? 'vim' : 'vi');
}

function placeArguments(program: string, file: string, line: number | undefined): string[] {
  if (line === undefined) return [file];
  if (/^(code|codium)/.test(basename(program))) return ['--goto', `${file}:${line}`];
  return /^(subl|zed)/.test(basename(program)) ? [`${file}:${line}`] : [`+${line}`, file];
}

export async function runEditor(file: string, line?: number, editor = userEditor()): Promise<void> {
  const [program = editor, ...args] = existsSync(editor) ? [editor] : splitCommandLine(editor);
  const exitCode = await runInTerminal(program, [...args, ...placeArguments(program, file, line)]);
  if (exitCode !== 0) throw new Error(`${basename(program)} exited with code ${exitCode}`);
}

function existingFile(word: string): string | undefined {
  const path = word.startsWith('file:///') && URL.canParse(word) && !/%2f/i.test(word) ? fileURLToPath(word) : word;
  return /^~?\/./.test(path) && existsSync(expandPath(path)) ? expandPath(path) : undefined;
}

/** What may be opened: http, https and mailto links, and files that exist. */
export function linksIn(text: string): string[] {
  const words = text.split(/[\s<>"\p{Cc}]+/u).map((word) => word.replace(/^[(['`]{1,3}|[.,;:!?\]'`]{1,3}$/g, ''));
  const links = words.flatMap((word) => {
    const link = /\b(?:https?:\/\/|mailto:).+/i.exec(word)?.[0];
    if (link === undefined) return existingFile(word) ?? [];
    return link.includes('(') ? link : link.replace(/\)$/, '');
  });
  return [...new Set(links)];
}

export async function openLink(link: string): Promise<void> {
  const openers = process.platform === 'darwin' ? ['open'] : ['xdg-open', 'termux-open', 'wslview'];
  const [program, ...args] = process.env.BROWSER
    ? splitCommandLine(process.env.BROWSER)
    : openers.filter(findProgram).slice(0, 1);
  if (program === undefined || !(existsSync(program) || findProgram(program))) {
    throw new Error('Nothing here opens links: install xdg-open or set BROWSER');
  }
  await launch(program, [...args, link]);
}
