import { remembering } from './memo.ts';
import { isFinished, type Task } from './task.ts';

// Fuzzy search over tasks. fuzzysort, which the pickers use, must prepare each text and score each field by itself,
// and that is too slow for a keystroke over tens of thousands of tasks.

/** Between the texts of one task. No match reaches across it. */
const BREAK = '\0';
/** How many characters a match may skip between two letters. */
const LONGEST_GAP = 16;
const LONGEST_QUERY = 200;

/** The lower the cost, the better the match. */
const COST = { partOfWord: 1, insideWord: 3, scattered: 8, skipped: 0.25, outsideDescription: 2, finished: 1.5 };

export interface Place {
  readonly start: number;
  readonly end: number;
}

const plainLetter = remembering((letter: string) => /^[a-z]/i.exec(letter.normalize('NFD'))?.[0] ?? letter);

/** Without case and accents, and as long as before, so that a place in it is the same place in the text. */
function folded(text: string): string {
  return text.replace(/[À-ɏḀ-ỿ]/g, plainLetter).toLowerCase();
}

interface Word {
  readonly text: string;
  /** Its letters in order, with others between. */
  readonly scattered: RegExp;
}

function wordsOf(query: string): Word[] {
  const texts = folded(query.normalize().slice(0, LONGEST_QUERY)).split(/[\s\0]+/);
  return [...new Set(texts)].filter(Boolean).map((text) => {
    const letters = text.split('').map((letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`);
    // A gap ends at the first letter that fits, so a failed match is given up at once.
    const steps = letters.map((letter, index) => (index === 0 ? letter : `[^${letter}\\0]{0,${LONGEST_GAP}}${letter}`));
    return { text, scattered: new RegExp(steps.join('')) };
  });
}

function isLetterAt(text: string, index: number): boolean {
  const code = index >= 0 && index < text.length ? text.charCodeAt(index) : 0;
  return (code >= 97 && code <= 122) || (code >= 48 && code <= 57) || code > 191;
}

/** Where the word is as it was typed: at the start of a word if it is anywhere, else first. */
function wholeAt(text: string, word: string): number {
  const first = text.indexOf(word);
  let at = first;
  while (at >= 0 && isLetterAt(text, at - 1)) at = text.indexOf(word, at + 1);
  return at < 0 ? first : at;
}

/** A match that would cost more than `budget` need not be found. */
function costOf(text: string, descriptionLength: number, word: Word, budget: number): number {
  const at = wholeAt(text, word.text);
  if (at >= 0) {
    const part = isLetterAt(text, at + word.text.length) ? COST.partOfWord : 0;
    return (isLetterAt(text, at - 1) ? COST.insideWord : part) + (at < descriptionLength ? 0 : COST.outsideDescription);
  }
  const match = word.text.length > 1 && budget > COST.scattered && word.scattered.exec(text);
  if (!match) return Number.POSITIVE_INFINITY;
  const outside = match.index < descriptionLength ? 0 : COST.outsideDescription;
  return COST.scattered + COST.skipped * (match[0].length - word.text.length) + outside;
}

/** The description, the project, the tags with their `+`, and each note. */
export function searchedTexts({ fields }: Task): string[] {
  const { description, project = '', tags, annotations } = fields;
  const texts = [description, project, tags ? `+${tags.join(' +')}` : ''];
  return annotations ? [...texts, ...annotations.map((note) => note.description)] : texts;
}

interface Entry<T> {
  readonly task: T;
  readonly text: string;
  readonly descriptionLength: number;
  readonly handicap: number;
  readonly modified: number;
}

export type SearchIndex<T extends Task> = readonly Entry<T>[];

export function searchIndexOf<T extends Task>(tasks: readonly T[]): SearchIndex<T> {
  return tasks.map((task) => {
    const { description, status, modified = 0 } = task.fields;
    const handicap = isFinished(status) || status === 'recurring' ? COST.finished : 0;
    const text = folded(searchedTexts(task).join(BREAK));
    return { task, text, descriptionLength: description.length, handicap, modified };
  });
}

/** The cost of a task for all the words. One that would cost `budget` or more need not be exact. */
function totalCostOf(
  { text, descriptionLength, handicap }: Entry<Task>,
  words: readonly Word[],
  budget: number,
): number {
  // Far below any other cost, so it only breaks ties: the shortest first.
  let cost = handicap + Math.min(descriptionLength, 200) / 1000;
  for (const word of words) if (cost < budget) cost += costOf(text, descriptionLength, word, budget - cost);
  return cost;
}

/** The best of the tasks that match every word. With no words, the open tasks that were changed last. */
export function search<T extends Task>(index: SearchIndex<T>, query: string, limit: number): T[] {
  const words = wordsOf(query);
  let best: { task: T; cost: number }[] = [];
  let worst = Number.POSITIVE_INFINITY;
  const trim = (): void => {
    best = best.sort((a, b) => a.cost - b.cost).slice(0, limit);
    worst = best[limit - 1]?.cost ?? worst;
  };
  index.forEach((entry) => {
    if (entry.handicap >= worst && words.length > 0) return;
    const cost = words.length > 0 ? totalCostOf(entry, words, worst) : entry.handicap - entry.modified / 1e15;
    if (cost < worst && best.push({ task: entry.task, cost }) >= 2 * limit) trim();
  });
  trim();
  return best.map(({ task }) => task);
}

/** For each of a task's `searchedTexts`, the places where the query matched, in order. */
export function placesIn(texts: readonly string[], query: string): Place[][] {
  const whole = folded(texts.join(BREAK));
  const places = wordsOf(query).flatMap(({ text, scattered }): Place[] => {
    const start = wholeAt(whole, text);
    if (start >= 0) return [{ start, end: start + text.length }];
    let end = whole.search(scattered);
    if (end < 0) return [];
    return text.split('').map((letter) => {
      end = whole.indexOf(letter, end) + 1;
      return { start: end - 1, end };
    });
  });
  let next = 0;
  return texts.map((text) => {
    const offset = next;
    next += text.length + BREAK.length;
    return places
      .filter(({ start }) => start >= offset && start < next)
      .map(({ start, end }) => ({ start: start - offset, end: end - offset }))
      .sort((a, b) => a.start - b.start);
  });
}
