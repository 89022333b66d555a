import { unique } from '../model/collections.ts';
import { isoLocal, onDayOf, startOfDay } from '../model/dates.ts';
import { type Fields, field, type Instant, type Patch } from '../model/task.ts';
import { fullDate } from '../model/wording.ts';
import { attributesNamed } from '../query/attributes.ts';
import { parseDate } from '../query/date-expression.ts';
import { namesTime, wordsInDate } from '../query/date-phrase.ts';
import { settingsIn } from '../services/board.ts';
import type { Prompt } from '../state/overlay.ts';
import { openOverlay, type State } from '../state/state.ts';
import { inserted, lineOf } from '../text/line-editing.ts';
import { span } from '../text/lines.ts';
import type { App } from './command.ts';
import { prompt as openPrompt } from './dialogs.ts';
import { setPromptLine } from './text-input.ts';

// Between the date picker and the prompts: a picked day goes into the text, and a typed one into the picker.

export function dateIn(fields: Fields, name: string): Instant | undefined {
  const value = field(fields, name);
  return typeof value === 'number' ? value : undefined;
}

/** Tasks with different times of day cannot all be served by one text, so each gets its own time back here. */
export function keepingTime(patch: Patch, fields: Fields, { picked }: Pick<Prompt, 'picked'>): Patch {
  if (!picked || field(patch, picked.name) !== picked.day) return patch;
  return { ...patch, [picked.name]: onDayOf(picked.day, dateIn(fields, picked.name)) };
}

/** Where a picked date goes: over the whole text, over the value of a date attribute at the cursor, or in as a new `due:`. */
function dateSlot(
  state: State,
  { isDate, attribute = '', line }: Prompt,
): { start: number; lead: string; name: string } {
  if (isDate) return { start: 0, lead: '', name: attribute };
  const before = line.text.slice(0, line.cursor);
  const [, typedName = '', value = ''] = /^(?:.*\s)?([a-z]\w*)(?:\.\w+)?:(.*)$/is.exec(before) ?? [];
  const [named] = attributesNamed(typedName, settingsIn(state));
  const words = value.split(' ');
  if (named?.type === 'date' && !value.includes('\n') && wordsInDate(words) === words.length)
    return { start: line.cursor - value.length, lead: '', name: named.name };
  return { start: line.cursor, lead: /(^|\s)$/.test(before) ? 'due:' : ' due:', name: 'due' };
}

/** The day keeps the time that was typed, or else the one that the task has. */
export function pickDate(app: App): void {
  const { state } = app.store;
  const prompt = openOverlay(state, 'prompt');
  if (!prompt) return;
  const { start, lead, name } = dateSlot(state, prompt);
  const line = prompt.isDate ? lineOf(prompt.line.text) : prompt.line;
  const text = line.text.slice(start, line.cursor);
  const typed = parseDate(text, Date.now(), settingsIn(state).dateFormat);
  const stored = prompt.subjects?.map((fields) => dateIn(fields, name)) ?? [];
  const timed = typed !== undefined && namesTime(text) ? [typed] : stored;
  const pick = (day: Instant): void => {
    const [only = day, ...others] = day === startOfDay(day) ? unique(timed.map((it) => onDayOf(day, it))) : [];
    const picked = others.length > 0 ? { name, day } : undefined;
    setPromptLine(app, prompt, inserted(line, lead + isoLocal(picked ? day : only), start), { picked });
  };
  app.store.open({ kind: 'date', day: startOfDay(typed ?? Date.now()), pick });
}

export function readDate(state: State, text: string): Instant {
  const date = parseDate(text, Date.now(), settingsIn(state).dateFormat);
  if (date === undefined) throw new Error(`“${text.trim()}” is not a date such as fri, apr 5 or in 3 days`);
  return date;
}

/** Asks for the picker's answer in words. It may have a time of day. */
export function typeDate(app: App): void {
  const { store } = app;
  const picker = openOverlay(store.state, 'date');
  openPrompt(app, {
    name: 'TypeDate',
    title: 'Date',
    placeholder: 'apr 5, next monday, fri noon',
    preview: (text) => [span(fullDate(readDate(store.state, text)), 'accent')],
    submit(text) {
      const date = readDate(store.state, text);
      store.close();
      picker?.pick(date);
    },
  });
}
