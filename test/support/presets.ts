export { presetNames } from '../../src/services/keymap-files.ts';
