import { capitalised, NO_PROJECT } from '../../model/wording.ts';
import { layoutOf } from '../../state/layout.ts';
import type { Prompt } from '../../state/overlay.ts';
import { contextOf, dropdownsOf, reportOf } from '../../state/rows.ts';
import { DROPDOWNS, type Dropdown, derive, type Filters, type State } from '../../state/state.ts';
import { clipped, gap, headline, joined, type Line, lineWidth, muted, restyled, span } from '../../text/lines.ts';
import { inputLine } from '../overlays/input.ts';

export const filterPrompt = ({ overlays }: State): Prompt | undefined =>
  overlays.find((it): it is Prompt => it.kind === 'prompt' && it.inline === true);

function dropdownValue(filters: Filters, reportFilter: string, dropdown: Dropdown): string {
  const isPending = /\bstatus:pending\b/.test(reportFilter) && !/status|COMPLETED|DELETED|WAITING/.test(filters.filter);
  return filters.dropdowns[dropdown] ?? (dropdown !== 'status' ? 'All' : isPending ? 'Pending' : 'Auto');
}

/** The filter on the left of the main pane's top border, and the dropdowns on its right. */
export const filterBar = derive(
  (state) => [
    layoutOf(state),
    state.filters,
    reportOf(state),
    filterPrompt(state),
    state.view,
    dropdownsOf(state),
    state.focus === 'dropdowns' && state.panes.dropdown,
    state.view.border?.(state),
  ],
  ({ main, projects }, filters, report, prompt, view, dropdowns, focused, border): { left: Line; right: Line } => {
    const { filter, project, tags } = filters;
    const showsAll = focused || (main.width >= (prompt ? 120 : 76) && view.tasks !== undefined && !border);
    const shown = DROPDOWNS.filter((name) => showsAll || dropdowns[name] !== undefined);
    const dropdownLine = (name: Dropdown): Line => {
      const value = `${dropdownValue(filters, report.filter, name)} ▾`;
      const line = [muted(`${capitalised(name)} `), dropdowns[name] ? headline(value) : muted(value)];
      return name === focused ? restyled(line, { cursor: 'focused' }) : line;
    };
    const preview = clipped(prompt?.preview?.(prompt.line.text, prompt) ?? [], Math.floor(main.width / 2));
    const usual = joined([...shown.map(dropdownLine), prompt || focused ? [] : (border?.corner ?? [])], gap(2));
    const right = preview.length > 0 ? preview : usual;
    const room = main.width - lineWidth(right) - 10;
    if (prompt) return { left: [span('/ ', 'accent'), ...inputLine(prompt, Math.max(8, room))], right };
    // While the sidebars are hidden, the chosen project and tags show here.
    const chips = projects
      ? []
      : [...(project === undefined ? [] : [project || NO_PROJECT]), ...tags.map((tag) => `+${tag}`)];
    const text = filter === '' ? muted('/ filter') : span(`/ ${filter}`, { bold: true });
    return {
      left: joined([border?.title ?? [], ...chips.map((chip) => [span(chip, 'accent')]), [text]], muted(' · ')),
      right,
    };
  },
);

/** The report and the context, for the main pane's bottom border. */
export const scopeNote = derive(
  (state) => [state.view.ignoresReport ? undefined : reportOf(state).name, contextOf(state)?.name],
  (report, context): Line =>
    joined(
      [report ? [muted('report '), span(report)] : [], context ? [muted('context '), span(context)] : []],
      muted(' · '),
    ),
);
