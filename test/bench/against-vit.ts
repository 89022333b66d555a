export { isSettled, startPtui } from './programs.ts';
