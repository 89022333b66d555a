import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

// The `ptui` executable. It runs the bundle beside it with the bytecode that the build made, which saves compiling
// it on every start. V8 refuses bytecode from another version of itself, and then simply compiles the source.

/** What scripts and shell prompts call often gets a bundle without the app. The full one can run anything. */
const isHeadless = /^(export|check|time|egt|env|completion|--version)$/.test(process.argv[2] ?? '');
const file = join(dirname(fileURLToPath(import.meta.url)), isHeadless ? 'headless.js' : 'main.js');

function bytecode(): Buffer | undefined {
  try {
    return readFileSync(file.replace(/js$/, `${process.versions.v8}-${process.arch}.bytecode`));
  } catch {
    return undefined;
  }
}

const start: unknown = new Script(readFileSync(file, 'latin1'), {
  filename: file,
  cachedData: bytecode(),
}).runInThisContext();
if (typeof start === 'function') start(createRequire(file), import.meta.url);
