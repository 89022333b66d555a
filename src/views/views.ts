import { CALENDAR } from './calendar/view.ts';
import { CHART_VIEW } from './charts/view.ts';
import { GRAPH } from './graph/view.ts';
import { PLAN } from './plan/view.ts';
import { TABLE } from './table/view.ts';
import { TIME } from './time/view.ts';
import { TODAY } from './today/view.ts';

/** In the order of their tabs. */
export const VIEWS = [TODAY, TABLE, GRAPH, PLAN, CALENDAR, TIME, CHART_VIEW] as const;
