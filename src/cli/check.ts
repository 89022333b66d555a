import { formatProblem } from '../system/paths.ts';
import type { Invocation } from './arguments.ts';
import { loadSources } from './loading.ts';
import { print } from './output.ts';
import { existingPath } from './target.ts';

export async function run({ operands }: Invocation): Promise<number> {
  const loaded = await loadSources({ paths: operands.map(existingPath), taskwarrior: false });
  // If files are named, only their problems count: a git hook must not fail for a mistake in someone's config.
  const own = operands.length > 0 ? loaded.sources.flatMap(({ content }) => content.problems) : loaded.problems;
  const problems = [...loaded.failures, ...own];
  print(problems.map(formatProblem));
  return problems.length > 0 ? 1 : 0;
}
