import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { annotate } from '../sources/egt/annotate.ts';
import { readEgtConfig } from '../sources/egt/config.ts';
import { configProblemsOf } from '../sources/egt/content.ts';
import { parseEgt } from '../sources/egt/document.ts';
import { encode } from '../system/encoding.ts';
import { reasonOf } from '../system/errors.ts';
import { expandPath, formatProblem, isFile } from '../system/paths.ts';
import { checkSize, readBytes, textFileOf } from '../system/text-file.ts';
import { type Invocation, operandsOf, UsageError } from './arguments.ts';
import { loadProjects } from './egt/projects.ts';
import { openTaskwarrior } from './loading.ts';
import { warn } from './output.ts';

async function annotated(path: string, bytes: Buffer): Promise<Buffer> {
  checkSize(bytes.length);
  const file = await textFileOf(path, bytes);
  if (file.frozen) throw new Error(file.frozen.message);
  const taskwarrior = await openTaskwarrior();
  const now = Date.now();
  const document = parseEgt(path, file.text, now, await readEgtConfig());
  for (const problem of configProblemsOf(document)) warn(formatProblem(problem));
  return encode(await annotate(document, taskwarrior, now), file.encoding);
}

/** As in egt, a word that is no file may be a project's name. */
async function fileFor(word: string): Promise<string> {
  const path = expandPath(word);
  if (word === '' || isFile(path)) return path;
  const { projects } = await loadProjects();
  return projects.find(({ name }) => name === word.normalize())?.page.file ?? path;
}

/** An editor replaces its buffer with what this prints, so on any failure it prints its input unchanged. */
export async function run(invocation: Invocation): Promise<number> {
  const typed = invocation.flag('stdin') ? await buffer(process.stdin) : undefined;
  const [word = ''] = invocation.operands;
  const path = typed ? expandPath(word) : await fileFor(word);
  try {
    operandsOf(invocation, 'a FILE', 1);
    process.stdout.write(await annotated(path, typed ?? (await readBytes(path)).bytes));
    return 0;
  } catch (error) {
    if (typed) process.stdout.write(typed);
    else if (isFile(path))
      await pipeline(createReadStream(path), process.stdout, { end: false }).catch(() => undefined);
    throw error instanceof UsageError ? error : new Error(`${word}: ${reasonOf(error)}`);
  }
}
