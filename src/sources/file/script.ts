import { basename, dirname } from 'node:path';
import { createPatch } from 'diff';
import { shellQuote } from '../../query/task-commands.ts';
import { BOM, checkHeld } from '../../system/encoding.ts';
import { realPath } from '../../system/paths.ts';
import type { TextFile } from '../../system/text-file.ts';

const END = 'END_OF_DIFF';

/** A CR or a byte-order mark would not survive being pasted into a terminal, so `printf` makes them. */
function patching(target: string, diff: readonly string[], then = ''): string[] {
  if (!diff.some((line) => line.includes('\r') || line.includes(BOM)))
    return [`patch ${target} <<'${END}'${then}`, ...diff, END];
  const escaped = diff.map((line) =>
    line.replaceAll('\\', '\\\\').replaceAll('\r', '\\r').replaceAll(BOM, '\\0357\\0273\\0277'),
  );
  const unescaping = `while IFS= read -r line; do printf '%b\\n' "$line"; done`;
  return [`${unescaping} <<'${END}' | patch ${target}${then}`, ...escaped, END];
}

/** Shell commands that give the file this text, in its own encoding. Throws where writing it would. */
export function scriptFor(file: TextFile, text: string): string[] {
  if (file.frozen) throw new Error(file.frozen.message);
  if (text === file.text) return [];
  checkHeld(text, file.encoding);
  const mark = file.encoding.bom ? BOM : '';
  const patch = createPatch(basename(file.path), mark + file.text, mark + text);
  const diff = patch.slice(patch.indexOf('\n--- ') + 1, -1).split('\n');
  const path = shellQuote(realPath(file.path));
  if (!file.stats) return [`mkdir -p ${shellQuote(dirname(file.path))}`, ...patching(path, diff)];
  if (file.encoding.name === 'utf-8') return patching(path, diff);
  const encoding = file.encoding.name.toUpperCase();
  return [
    `(work=$(mktemp -d) && trap 'rm -r "$work"' EXIT &&`,
    `iconv -f ${encoding} -t UTF-8 ${path} >"$work/text" &&`,
    ...patching('"$work/text"', diff, ' &&'),
    `iconv -f UTF-8 -t ${encoding} "$work/text" >"$work/bytes" && cat "$work/bytes" >${path})`,
  ];
}
