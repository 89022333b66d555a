import { isOpen, type LiveTask } from '../model/live-task.ts';
import { field, textOf } from '../model/task.ts';
import { udaField } from '../model/uda-fields.ts';
import { dueState, hasTag, type TaskTest } from '../model/virtual-tags.ts';
import type { Scope } from './attributes.ts';
import { isOn } from './settings.ts';

/** In the terminal's own codes. */
interface Colour {
  readonly foreground?: string;
  readonly background?: string;
  readonly effects: readonly string[];
}

const NAMES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const EFFECTS = new Map(Object.entries({ bold: '1', underline: '4', inverse: '7' }));

function paletteIndex(word: string): number | undefined {
  const [, kind, digits = ''] = /^(color|gr[ae]y|rgb)(\d{1,3})$/.exec(word) ?? [];
  if (kind === 'rgb') return 16 + Number.parseInt(digits, 6);
  return kind === undefined ? undefined : Number(digits) + (kind === 'color' ? 0 : 232);
}

/** Reads `bold red on gray3`. */
function parseColour(text: string): Colour {
  const [front = [], back = []] = ` ${text.toLowerCase().replaceAll('_', ' ')}`
    .split(' on ')
    .map((part) => part.trim().split(/\s+/));
  const code = (words: readonly string[], base: number): string | undefined => {
    const [index] = words.flatMap((word) => paletteIndex(word) ?? []);
    const basic = NAMES.findIndex((name) => words.includes(name));
    if (index !== undefined && index < 256) return `${base + 8};5;${index}`;
    return basic < 0 ? undefined : String(base + basic + (words.includes('bright') ? 60 : 0));
  };
  return {
    foreground: code(front, 30),
    background: code(back, 40),
    effects: [...front, ...back].flatMap((word) => EFFECTS.get(word) ?? []),
  };
}

function ruleTest(rule: string, { board, settings }: Scope): TaskTest | undefined {
  const [, kind, subject = ''] = /^(tag|project|keyword|uda)\.(.+)$/s.exec(rule) ?? [];
  const fold = (text: string): string => (settings.caseSensitive ? text : text.toLowerCase());
  const due = (task: LiveTask): string | undefined => dueState(task, board.now, settings.dueDays);
  const [, uda = '', value] = /^([^.]*)(?:\.(.*))?$/s.exec(subject) ?? [];
  const tests: Record<string, TaskTest> = {
    tag: subject === 'none' ? ({ fields }) => !fields.tags : hasTag(subject, board),
    project: ({ fields: { project } }) =>
      subject === 'none' ? !project : fold(project ?? '').startsWith(fold(subject)),
    keyword: ({ fields }) => fold(`${fields.description}\n${textOf(fields.annotations)}`).includes(fold(subject)),
    uda: ({ fields }) =>
      value === undefined
        ? field(fields, udaField(uda)) !== undefined
        : textOf(field(fields, udaField(uda))) === value ||
          (value === 'none' && field(fields, udaField(uda)) === undefined),
    active: (task) => task.fields.start !== undefined && isOpen(task),
    scheduled: ({ fields }) => (fields.scheduled ?? board.now) < board.now,
    recurring: ({ fields }) => fields.recur !== undefined,
    due: (task) => due(task) === 'soon',
    'due.today': (task) => due(task) === 'today',
  };
  const isTag = /^(deleted|completed|overdue|blocked|blocking|tagged|until)$/.test(rule);
  if (isTag) return hasTag(rule.toUpperCase(), board);
  return Object.hasOwn(tests, kind ?? rule) ? tests[kind ?? rule] : undefined;
}

/** The colour that the taskrc's rules give a task, as terminal codes such as `1;31`. */
export function colourRules(scope: Scope): (task: LiveTask) => string | undefined {
  const { taskrc } = scope.settings;
  const defined = [...taskrc]
    .flatMap(([key, value]) => (key.startsWith('color.') && value !== '' ? key.slice('color.'.length) : []))
    .sort();
  const strongestFirst = (taskrc.get('rule.precedence.color') ?? '')
    .split(',')
    .flatMap((entry) => defined.filter((rule) => (entry.endsWith('.') ? rule.startsWith(entry) : rule === entry)))
    .map((rule) => ({ applies: ruleTest(rule, scope), colour: parseColour(taskrc.get(`color.${rule}`) ?? '') }));
  const depth = isOn(taskrc.get('rule.color.merge')) ? undefined : 1;
  return (task) => {
    if (task.fields.tags?.includes('nocolor')) return undefined;
    const colours = strongestFirst.flatMap(({ applies, colour }) => (applies?.(task) ? colour : [])).slice(0, depth);
    const first = (part: 'foreground' | 'background'): string[] =>
      colours.flatMap((colour) => colour[part] ?? []).slice(0, 1);
    const effects = new Set(colours.flatMap((colour) => colour.effects));
    return [...effects, ...first('foreground'), ...first('background')].join(';') || undefined;
  };
}
