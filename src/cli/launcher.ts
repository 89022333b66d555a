import { createDecipheriv } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';
import { printKeptStatus } from './shell/status/kept.ts';

// Each executable. It runs a bundle beside it from the build's bytecode, which saves compiling it each time.

/** The build makes this file once for each program. */
declare const PROGRAM: 'ptui' | 'ptui-task';

/** What scripts and shell prompts call often gets a bundle without the app. The full one can run anything. */
function bundleFor(args: readonly string[]): string {
  if (PROGRAM === 'ptui-task' && /^(add|log)$/.test(args[0] ?? '')) return 'add.js';
  if (PROGRAM === 'ptui-task') return args.includes('capture') ? 'capture.js' : 'task.js';
  return /^(export|check|time|egt|env|completion|--version)$/.test(args[0] ?? '') ? 'headless.js' : 'main.js';
}

/** V8 runs damaged or stale bytecode unchecked, so the file ends in a checksum: GMAC, the fastest that Node has. */
function bytecode(file: string, source: Buffer): Buffer | undefined {
  try {
    const bytes = readFileSync(file.replace(/js$/, 'bytecode'));
    const code = bytes.subarray(0, -16);
    const gmac = createDecipheriv('aes-128-gcm', Buffer.alloc(16), Buffer.alloc(12), { authTagLength: 16 });
    for (const part of [Buffer.from(process.version + process.arch), source, code]) gmac.setAAD(part);
    gmac.setAuthTag(bytes.subarray(-16)).final();
    return code;
  } catch {
    return undefined;
  }
}

function run(bundle: string): void {
  const file = join(dirname(fileURLToPath(import.meta.url)), bundle);
  const source = readFileSync(file);
  const start: unknown = new Script(source.toString('latin1'), {
    filename: file,
    cachedData: bytecode(file, source),
  }).runInThisContext();
  if (typeof start === 'function') start(createRequire(file), import.meta.url);
}

const args = process.argv.slice(2);
// A prompt asks for the status after every command, so an answer that is still true needs no bundle at all.
if (!(PROGRAM === 'ptui-task' && args.includes('status') && printKeptStatus(args))) run(bundleFor(args));
