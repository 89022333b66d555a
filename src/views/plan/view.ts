import { group, switching, type ViewWithCommands } from '../../commands/command.ts';
import { needsView } from '../../commands/guards.ts';
import { clamp } from '../../model/collections.ts';
import { endingRange } from '../../state/cursor.ts';
import type { State } from '../../state/state.ts';
import { gap } from '../../text/lines.ts';
import { taskPane } from '../task-list.ts';
import { PLAN_LEGEND, planLines } from './rows.ts';
import { type PlanState, planListing, planState, timelineOf, ZOOMS } from './timeline.ts';

declare module '../../state/view.ts' {
  interface Views {
    // biome-ignore format: a name on each line would be long
    plan: { state: PlanState; context: 'Plan'; command:
      | 'ShowPlan' | 'ScrollEarlier' | 'ScrollLater' | 'ZoomIn' | 'ZoomOut' | 'FitTimeline' | 'GroupByPerson' };
  }
}

const MOST_DAYS = 100_000;

const scrolling = (direction: 1 | -1) => (state: State, count: number) => {
  const { width, scale } = timelineOf(state);
  const days = direction * count * Math.ceil(width / 4 / scale);
  return planState.with(state, { offset: clamp(planState.of(state).offset + days, -MOST_DAYS, MOST_DAYS) });
};

const zooming = (direction: 1 | -1) => (state: State, count: number) =>
  planState.with(state, { zoom: clamp(timelineOf(state).zoom + direction * count, 0, ZOOMS.length - 1) });

const commands = [
  switching({ name: 'ScrollEarlier', description: 'Scroll the timeline back' }, scrolling(-1)),
  switching({ name: 'ScrollLater', description: 'Scroll the timeline on', hint: 'later' }, scrolling(1)),
  switching({ name: 'ZoomIn', description: 'Show fewer days', hint: 'zoom' }, zooming(-1)),
  switching({ name: 'ZoomOut', description: 'Show more days' }, zooming(1)),
  switching({ name: 'FitTimeline', description: 'Show the whole plan from today' }, (state) =>
    planState.with(state, { offset: 0, zoom: undefined }),
  ),
  switching(
    { name: 'GroupByPerson', description: 'Group the plan by person, or by project again', hint: 'people' },
    (state) => ({ ...planState.with(state, { byPerson: !planState.of(state).byPerson }), ...endingRange(state) }),
  ),
];

export const PLAN: ViewWithCommands = {
  name: 'plan',
  context: 'Plan',
  opener: { name: 'ShowPlan', description: 'Show the plan as a timeline' },
  commands: group('Plan', commands, needsView('plan')),
  tasks: { listing: planListing, offset: () => 2 },
  render: (state) =>
    taskPane(state, planLines, [...PLAN_LEGEND, gap(3)], 'No task here has a date, an estimate or a dependency.'),
};
