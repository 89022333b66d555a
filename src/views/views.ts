import { CALENDAR } from './calendar/view.ts';
import { CHART_VIEW } from './charts/view.ts';
import { GRAPH } from './graph/view.ts';
import { PLAN } from './plan/view.ts';
import { TABLE } from './table/view.ts';
import { TIME } from './time/view.ts';

/** In the order of their tabs. ptui opens on the first. */
export const VIEWS = [TABLE, GRAPH, PLAN, CALENDAR, TIME, CHART_VIEW] as const;
