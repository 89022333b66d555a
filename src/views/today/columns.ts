import { effortOf } from '../../model/effort.ts';
import { textOf } from '../../model/task.ts';
import { readableDuration } from '../../query/duration-text.ts';
import { settingsIn } from '../../services/board.ts';
import { derive } from '../../state/state.ts';
import type { PrintedColumn } from '../../state/view.ts';
import { projectStyle, titleStyle } from '../../text/glyphs.ts';
import { muted, span } from '../../text/lines.ts';
import { rowsByUuid } from './listing.ts';
import { elapsedOf, whenOf } from './when.ts';

/** The description, the project, the time or reason, and the effort. */
export const todayColumns = derive(
  (state) => [rowsByUuid(state), state.now, settingsIn(state).workWeek],
  (rows, now, week): readonly PrintedColumn[] => [
    {
      label: '',
      worth: Number.POSITIVE_INFINITY,
      cell(task) {
        const { missed } = rows.get(task.uuid) ?? {};
        const signs = [task.fields.recur && ' ↻', missed && ` ×${missed.length}`, task.fields.annotations && ' ✎'];
        return [span(task.fields.description, titleStyle(task)), muted(signs.filter(Boolean).join(''))];
      },
    },
    { label: '', worth: 0, cell: ({ fields: { project } }) => [span(project ?? '', projectStyle(project))] },
    {
      label: '',
      worth: 2,
      cell(task) {
        const row = rows.get(task.uuid);
        return row ? [whenOf(row, row.name, now)] : [];
      },
    },
    {
      label: '',
      worth: 1,
      align: 'right',
      cell: (task) => [
        muted([elapsedOf(task, now), readableDuration(textOf(effortOf(task, week)))].filter(Boolean).join('/')),
      ],
    },
  ],
);
