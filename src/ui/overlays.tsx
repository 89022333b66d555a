import { type ReactNode, useContext } from 'react';
import { clamp } from '../model/collections.ts';
import { count, fullDate, quoted } from '../model/wording.ts';
import { stagedChanges } from '../services/board.ts';
import { historyEntries } from '../state/history.ts';
import { type Area, inner, layoutOf } from '../state/layout.ts';
import type { Overlay, Picker } from '../state/overlay.ts';
import { pickerHeight } from '../state/picker.ts';
import { inView } from '../state/position.ts';
import type { State } from '../state/state.ts';
import { gap, type Line, listRow, muted, sliceLine, span } from '../text/lines.ts';
import { monthLines } from '../views/month.ts';
import { consoleRows } from '../views/overlays/console.ts';
import { formLines } from '../views/overlays/form.ts';
import { historyLines } from '../views/overlays/history.ts';
import { destinationNote, pickerFootnote, pickerLines, promptLines } from '../views/overlays/input.ts';
import { mainKeyLines, showsMainKeys } from '../views/overlays/main-keys.ts';
import { pageContent } from '../views/overlays/page.ts';
import { questionLines } from '../views/overlays/question.ts';
import { Field } from './field.tsx';
import { ThemeContext } from './ink-theme.ts';
import { Pane } from './pane.tsx';
import { dimmed } from './theme.ts';

const DATE_CELL = 7;

interface Props {
  readonly state: State;
  readonly overlay: Overlay;
}

/** The filter bar is an overlay too, but what lies behind it is its result. */
export const isPopup = (overlay: Overlay): boolean => overlay.kind !== 'prompt' || !overlay.inline;

function centredIn(outer: Area, { width, height }: Area): Area {
  return { x: outer.x + ((outer.width - width) >> 1), y: outer.y + ((outer.height - height) >> 1), width, height };
}

interface PickerProps {
  readonly state: State;
  readonly picker: Picker;
}

function PickerPane({ state, picker }: PickerProps): ReactNode {
  const area = { ...layoutOf(state).modal, height: pickerHeight(state, picker) + 4 };
  const { width } = inner(area);
  const lines = [[gap(1), span('›', 'accent')], [muted('─'.repeat(width))], ...pickerLines(state, picker)];
  const field = { line: picker.line, placeholder: picker.placeholder ?? 'type to search' };
  return (
    <Pane area={area} title={picker.title} footnote={pickerFootnote(state, picker)} lines={lines} focused opaque>
      <Field field={field} x={area.x + 4} y={area.y + 1} width={width - 3} />
    </Pane>
  );
}

/** The empty search field is a note in the border here, so that twenty keys fit on 24 rows. */
function MainKeysPane({ state, picker }: PickerProps): ReactNode {
  const { modal } = layoutOf(state);
  const lines = mainKeyLines(state, picker);
  const area = { ...modal, height: lines.length + 2 };
  const corner = [span(modal.width < 70 ? 'type to search' : `type to search all ${picker.choices.length} commands`)];
  const footnote = pickerFootnote(state, picker);
  return <Pane area={area} title={picker.title} corner={corner} footnote={footnote} lines={lines} focused opaque />;
}

function OverlayPane({ state, overlay }: Props): ReactNode {
  const { modal } = layoutOf(state);
  const { width, height } = inner(modal);
  const around = (lines: readonly Line[]): Area => ({ ...modal, height: Math.min(modal.height, lines.length + 2) });
  const shared = { focused: overlay === state.overlays.at(-1), opaque: true };
  switch (overlay.kind) {
    case 'prompt': {
      if (overlay.inline) return null;
      const { columns, rows } = state.size;
      const lines = promptLines(state, overlay, columns - 2);
      const area = { x: 0, y: rows - lines.length - 3, width: columns, height: lines.length + 2 };
      return (
        <Pane area={area} title={overlay.title} corner={destinationNote(state, overlay)} lines={lines} {...shared}>
          <Field field={overlay} x={2} y={area.y + 1} width={columns - 4} />
        </Pane>
      );
    }
    case 'picker': {
      const Choices = showsMainKeys(state, overlay) ? MainKeysPane : PickerPane;
      return shared.focused && <Choices state={state} picker={overlay} />;
    }
    case 'question': {
      const lines = questionLines(overlay, width);
      return <Pane area={centredIn(modal, around(lines))} title="Confirm" lines={lines} {...shared} />;
    }
    case 'page': {
      const { title, lines } = pageContent(state);
      const top = clamp(overlay.top, 0, Math.max(0, lines.length - height));
      const { left = 0 } = overlay;
      const shown = lines.slice(top, top + height).map((line) => [gap(1), ...sliceLine(line, left, left + width)]);
      const footnote =
        lines.length > height ? [muted(`lines ${top + 1}–${top + height} of ${lines.length}`)] : undefined;
      return <Pane area={around(lines)} title={title} footnote={footnote} lines={shown} {...shared} />;
    }
    case 'form': {
      const lines = formLines(state, overlay);
      const title = `Edit ${quoted(overlay.original.fields.description)}`;
      return <Pane area={around(lines)} title={title} lines={lines} {...shared} />;
    }
    case 'console': {
      const lines = inView(consoleRows(state), overlay.position, height, ({ line }, selected) =>
        listRow(line, width, selected),
      );
      const footnote = [muted(`${stagedChanges(state).length} staged`)];
      return <Pane area={around(lines)} title="Console" footnote={footnote} lines={lines} {...shared} />;
    }
    case 'history': {
      const lines = historyLines(state, overlay);
      const footnote = [muted(count(historyEntries(state).length, 'change'))];
      return <Pane area={around(lines)} title="History" footnote={footnote} lines={lines} {...shared} />;
    }
    case 'date': {
      const lines = monthLines(state, overlay.day, DATE_CELL, 1);
      const area = centredIn(modal, { ...around(lines), width: Math.min(modal.width, 7 * DATE_CELL + 2) });
      return <Pane area={area} title={fullDate(overlay.day)} lines={lines} {...shared} />;
    }
  }
}

export function Overlays({ state }: { readonly state: State }): ReactNode {
  const theme = useContext(ThemeContext);
  const depths = state.overlays.map((overlay, depth) => ({ overlay, depth }));
  return depths.map(({ overlay, depth }) => (
    <ThemeContext key={depth} value={depth < depths.length - 1 ? dimmed(theme) : theme}>
      <OverlayPane state={state} overlay={overlay} />
    </ThemeContext>
  ));
}
