import { todaySections } from '../../model/today.ts';
import { scopeOf } from '../../services/board.ts';
import { listingFrom } from '../../state/listing.ts';
import { narrowingOf } from '../../state/rows.ts';
import { derive } from '../../state/state.ts';

export const sectionsOf = derive(
  (state) => [scopeOf(state).board, narrowingOf(state)],
  (board, passes) => todaySections(board.tasks.filter(passes), board),
);

export const todayListing = derive(
  (state) => [sectionsOf(state)],
  (sections) =>
    listingFrom(
      sections.map(({ name, title, rows }) => ({
        heading: title,
        detail: name === 'now' || name === 'next' ? undefined : `${rows.length}`,
        tasks: rows.map(({ task }) => task),
      })),
    ),
);

/** By the uuid of its task, each row and the section that it is in. */
export const rowsByUuid = derive(
  (state) => [sectionsOf(state)],
  (sections) => new Map(sections.flatMap(({ name, rows }) => rows.map((row) => [row.task.uuid, { ...row, name }]))),
);
