import { orProblem, SyntaxProblem } from './problem.ts';
import { keysLike, type Taskrc } from './settings.ts';
import { splitWords, type Word } from './words.ts';

// The taskrc's aliases, and the names of `task`'s commands, for which most aliases stand.

const CHARTS = ['burndown.daily', 'burndown.weekly', 'burndown.monthly', 'burndown.annual'].concat(
  ['daily', 'weekly', 'monthly', 'annual'].flatMap((period) => [`history.${period}`, `ghistory.${period}`]),
);
const COMMANDS = `add annotate append calc calendar colors columns commands config context count delete denotate
  diagnostics done duplicate edit execute export help ids import import-v2 information log logo modify news prepend
  projects purge reports show start stats stop summary synchronize tags timesheet udas undo uuids version`.split(/\s+/);

/** As in `task`, which also stops there if aliases name each other. */
const MAX_DEPTH = 10;
const MAX_WORDS = 1000;

/** The command or report that `task` takes the word for. The name of an attribute is no abbreviation. */
export function commandNamed(word: string, taskrc: Taskrc): string | undefined {
  const names = [...COMMANDS, ...CHARTS, ...keysLike(taskrc, /^report\.(.+)\.columns$/).map(([name]) => name)];
  if (names.includes(word)) return word;
  if (word.length < Number(taskrc.get('abbreviation.minimum') ?? 2)) return undefined;
  if (word === 'project' || taskrc.has(`uda.${word}.type`)) return undefined;
  const [name, ...others] = names.filter((it) => it.startsWith(word));
  return others.length === 0 ? name : undefined;
}

/** What an alias stands for, each word with the place of the alias. Nothing if the word is none. */
export function expansionOf(word: Word, language: 'filter' | 'modification', taskrc: Taskrc): Word[] | undefined {
  const isAlias = ({ raw }: Word): boolean => Boolean(taskrc.get(`alias.${raw}`));
  const meaning = (it: Word): Word[] => {
    const words = orProblem(() => splitWords(taskrc.get(`alias.${it.raw}`) || it.raw, language));
    return words instanceof SyntaxProblem ? [it] : words.map(({ raw }) => ({ ...word, raw }));
  };
  if (!isAlias(word)) return undefined;
  let words = [word];
  for (let depth = 0; depth < MAX_DEPTH && words.length < MAX_WORDS && words.some(isAlias); depth++)
    words = words.flatMap((it) => (isAlias(it) ? meaning(it) : it));
  return words;
}

/** An alias for a command, such as `rm` or `history`, stays a word to search for. */
export function expansionInFilter(word: Word, taskrc: Taskrc): Word[] | undefined {
  const words = expansionOf(word, 'filter', taskrc);
  const isCommand = ({ raw }: Word, index: number): boolean =>
    commandNamed(raw, taskrc) !== undefined &&
    !/^(and|or|xor)$/.test(raw) &&
    ![index - 1, index + 1].some((at) => /^[!<>=~]+$/.test(words?.[at]?.raw ?? ''));
  return words?.some(isCommand) ? undefined : words;
}
