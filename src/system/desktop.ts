import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { launch } from './launch.ts';
import { expandPath, findProgram } from './paths.ts';
import { runInTerminal } from './process.ts';
import { splitCommandLine } from './shell-words.ts';
import { withoutLabel } from './taskopen.ts';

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
  const path = program.startsWith('~/') ? expandPath(program) : program;
  const exitCode = await runInTerminal(path, [...args, ...placeArguments(program, file, line)]);
  if (exitCode !== 0) throw new Error(`${basename(program)} exited with code ${exitCode}`);
}

function existingFile(word: string): string | undefined {
  const path = word.startsWith('file:///') && URL.canParse(word) && !/%2f/i.test(word) ? fileURLToPath(word) : word;
  return /^~?\/./.test(path) && existsSync(expandPath(path)) ? expandPath(path) : undefined;
}

/** A line that is one path, with or without a label, may hold spaces or be relative. */
function wholePath(line: string): string | undefined {
  const path = withoutLabel(line.trim()).replace(/^(["'])(.*)\1$/, '$2');
  return existingFile(/^\.\.?\/./.test(path) ? expandPath(path) : path);
}

/** Up to a bracket that closes one from before the link. */
function withinBrackets(link: string): string {
  let depth = 0;
  for (const { 0: bracket, index } of link.matchAll(/[()]/g)) {
    depth += bracket === '(' ? 1 : -1;
    if (depth < 0 && !/[\w/]/.test(link.charAt(index + 1))) return link.slice(0, index);
  }
  return link;
}

function linksAmongWords(line: string): string[] {
  const words = line.split(/[\s<>"\p{Cc}]+/u).map((word) => word.replace(/^[(['`]{1,3}|[.,;:!?\]'`]{1,3}$/g, ''));
  return words.flatMap((word) => {
    const link = /\b(?:https?:\/\/|mailto:).+/i.exec(word)?.[0];
    return link === undefined ? (existingFile(word) ?? []) : withinBrackets(link);
  });
}

/** What may be opened: http, https and mailto links, and files that exist. */
export function linksIn(text: string): string[] {
  return [...new Set(text.split('\n').flatMap((line) => wholePath(line) ?? linksAmongWords(line)))];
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
