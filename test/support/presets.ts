export { presetNames } from '../../src/state/keymap-files.ts';
