import { keyFor } from '../state/focus.ts';
import { type App, group } from './command.ts';
import { pickUnlessGiven, promptUnlessGiven } from './dialogs.ts';
import { applyFilter } from './filtering.ts';

function pickFrom(
  app: App,
  filters: Readonly<Record<string, string>>,
  argument: string | undefined,
  title: string,
  choose: (name: string, filter: string) => void,
): void {
  const choices = Object.entries(filters).map(([name, filter]) => ({
    label: name,
    detail: filter,
    choose: () => choose(name, filter),
  }));
  if (choices.length === 0)
    throw new Error(`No filter is saved; ${keyFor(app.store.state, 'SaveFilter')} saves the one in the bar`);
  pickUnlessGiven(app, argument, title, choices);
}

export const SAVED_FILTER_COMMANDS = group('Filtering', [
  {
    name: 'PickFilter',
    description: 'Use a saved filter',
    argument: 'its name',
    run(app, { argument }) {
      const saved = { ...app.store.state.config.filters, ...app.persisted.value.filters };
      pickFrom(app, saved, argument, 'Saved filters', (_, filter) => applyFilter(app, filter));
    },
  },
  {
    name: 'SaveFilter',
    description: 'Save the filter under a name',
    argument: 'the name',
    unavailable: ({ filters }) => (filters.filter === '' ? 'The filter bar is empty' : undefined),
    run(app, { argument }) {
      const { filter } = app.store.state.filters;
      const submit = (text: string): void => {
        if (text.trim() === '') throw new Error('Type a name first');
        app.persisted.update(({ filters }) => ({ filters: { ...filters, [text.trim()]: filter } }));
        app.store.say(`Saved the filter as ${text.trim()}`);
      };
      promptUnlessGiven(app, argument, { name: 'SaveFilter', title: 'Save the filter as', submit });
    },
  },
  {
    name: 'ForgetFilter',
    description: 'Remove a filter that was saved in the app',
    argument: 'its name',
    run: (app, { argument }) =>
      pickFrom(app, app.persisted.value.filters, argument, 'Forget a filter', (name, filter) => {
        app.persisted.update(({ filters: { [name]: _forgotten, ...filters } }) => ({ filters }));
        app.store.say(`Forgot ${name}, which was: ${filter}`);
      }),
  },
]);
