const PLAIN_REASONS = new Map(
  Object.entries({
    ENOENT: 'no such file or folder',
    EACCES: 'permission denied',
    EPERM: 'permission denied',
    EISDIR: 'it is a folder',
    ENOTDIR: 'a part of the path is not a folder',
    ENOSPC: 'the disk is full',
    EDQUOT: 'the disk quota is used up',
    EFBIG: 'the file size limit is reached',
    EROFS: 'the file system is read-only',
    ELOOP: 'its links form a loop',
    ELOCKED: 'another ptui is still writing it',
  }),
);

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** Why something failed, in words for the user. */
export function reasonOf(error: unknown): string {
  return PLAIN_REASONS.get(errorCode(error) ?? '') ?? (error instanceof Error ? error.message : String(error));
}

/** Failures that the user can act on are plain errors. JavaScript throws these kinds for mistakes in the code. */
export function isBug(error: unknown): boolean {
  return error instanceof TypeError || error instanceof RangeError || error instanceof ReferenceError;
}

/** Something wrong in the user's data or set-up, and where. */
export interface Problem {
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
}
