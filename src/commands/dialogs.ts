import { SyntaxProblem } from '../query/problem.ts';
import type { Choice, InputError, Picker, Prompt, Question } from '../state/overlay.ts';
import { TOP } from '../state/position.ts';
import { reasonOf } from '../system/errors.ts';
import { lineOf } from '../text/line-editing.ts';
import type { Line } from '../text/lines.ts';
import type { App } from './command.ts';

// The ways in which a command asks the user. All are callbacks, so that typed-ahead keys find the answer in place.

export type PromptOptions = Omit<Prompt, 'kind' | 'line'> & { readonly text?: string };

export function prompt({ store }: App, { text, ...options }: PromptOptions): void {
  const { drafts } = store.state;
  const name = options.draftName ?? options.name;
  store.open({ kind: 'prompt', line: lineOf(drafts[name] ?? text ?? ''), initialText: text, ...options });
  if (drafts[name] !== undefined) store.set({ drafts: { ...drafts, [name]: undefined } });
}

/** Uses the command's argument if it was given one, and asks otherwise. */
export function promptUnlessGiven(app: App, argument: string | undefined, options: PromptOptions): void {
  if (argument === undefined) prompt(app, options);
  else options.submit(argument, { kind: 'prompt', line: lineOf(argument), ...options });
}

export function inputErrorOf(error: unknown): InputError {
  return error instanceof SyntaxProblem
    ? { message: error.message, start: error.start, end: error.end }
    : { message: reasonOf(error) };
}

export function pick({ store }: App, title: string, choices: readonly Choice[], options: Partial<Picker> = {}): void {
  store.open({ kind: 'picker', title, choices, line: lineOf(''), position: TOP, ...options });
}

/** Picks by the command's argument if it was given one, and asks otherwise, starting on the current choice. */
export function pickUnlessGiven(
  app: App,
  argument: string | undefined,
  title: string,
  choices: readonly Choice[],
  current?: string,
): void {
  if (argument === undefined) {
    pick(app, title, choices, {
      position: {
        top: 0,
        index: Math.max(
          0,
          choices.findIndex(({ label }) => label === current),
        ),
      },
    });
    return;
  }
  const choice =
    choices.find(({ label }) => label === argument) ??
    choices.find(({ label }) => label.toLowerCase() === argument.toLowerCase());
  if (!choice)
    throw new Error(
      `${title}: there is no “${argument}”; choose from ${choices
        .map(({ label }) => label)
        .slice(0, 20)
        .join(', ')}`,
    );
  choice.choose();
}

export function ask(app: App, text: string, answers: Question['answers'], details?: readonly string[]): void {
  if (app.confirmation?.state === 'due') app.confirmation.state = 'asked';
  app.store.open({ kind: 'question', text, answers, details });
}

export function confirm(app: App, text: string, onYes: () => void, details?: readonly string[]): void {
  const answers = [
    { key: 'y', label: 'yes', choose: onYes },
    { key: 'n', label: 'no', choose: () => undefined },
  ];
  ask(app, text, answers, details);
}

export function showText({ store }: App, title: string, lines: readonly Line[]): void {
  store.open({ kind: 'page', subject: { of: 'output', title, lines }, top: 0 });
}
