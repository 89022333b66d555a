// The page's buttons, for the document that shows them and the script that answers them and their keys.

export interface Control {
  readonly label: string;
  readonly tip: string;
  /** As `KeyboardEvent.key`, after `Ctrl+` if that or Meta is held. */
  readonly keys?: readonly string[];
}

export const CONTROLS = {
  fold: { label: 'Drawer', tip: 'Show or hide the drawer' },
  add: { label: 'Add…', tip: 'Add tasks', keys: ['a'] },
  done: { label: 'Done', tip: 'Complete the selected tasks, or take that back', keys: ['d'] },
  delete: {
    label: 'Delete',
    tip: 'Delete the selected tasks or dependencies, or take that back',
    keys: ['x', 'Delete'],
  },
  modify: { label: 'Modify…', tip: 'Modify the selected tasks', keys: ['m'] },
  link: { label: 'Link…', tip: 'Link the selected task to one that waits for it', keys: ['l'] },
  shelve: { label: 'To drawer', tip: 'Take the selected tasks and bubbles off the canvas' },
  undo: { label: 'Undo', tip: 'Take back the last edit or move', keys: ['u', 'Ctrl+z'] },
  redo: { label: 'Redo', tip: 'Make it again', keys: ['Ctrl+y', 'Ctrl+Z'] },
  arrange: { label: 'Arrange', tip: 'Lay everything out by its dependencies' },
  next: { label: 'Next', tip: 'Select the next card', keys: ['n'] },
  fit: { label: 'Fit', tip: 'Show everything', keys: ['f'] },
  copy: { label: 'Copy commands', tip: 'Copy the commands', keys: ['y'] },
  pasted: { label: 'I have run them', tip: 'Take what was copied as stored, and go on from there' },
  unpasted: { label: 'Not yet', tip: 'Go on editing the same stage' },
} satisfies Record<string, Control>;

export type ControlName = keyof typeof CONTROLS;
