// Each is far above real use. docs/reliability.md lists them.

export const MAX_FILE_BYTES = 16 * 1024 * 1024;
export const MAX_FILE_TASKS = 200_000;
export const MAX_SETTINGS_BYTES = 1024 * 1024;
export const MAX_SETTINGS_DEPTH = 50;
export const MAX_FILE_LINES = 1_000_000;
export const MAX_LINE_CHARACTERS = 1_000_000;
export const MAX_OUTPUT_BYTES = 400 * 1024 * 1024;
