import { closeSync, openSync, readSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { configPath, isFile, realPath } from '../../system/paths.ts';

// This file is part of the launcher, so what it imports must stay small.

/** The first that exists counts. egt moves the second to the first; ptui leaves it where it is. */
export const egtConfigFiles = (): string[] => [configPath('egt'), join(homedir(), '.egt.conf')];

export const hasEgtName = (path: string): boolean => /(^|\.)egt$/i.test(basename(path));

function isProgram(path: string): boolean {
  try {
    const [file, start] = [openSync(path, 'r'), Buffer.alloc(4)];
    try {
      readSync(file, start);
    } finally {
      closeSync(file);
    }
    return /^(#!|.ELF)/.test(start.toString('latin1'));
  } catch {
    // Opening it as a project will say why it cannot be read.
    return false;
  }
}

/** Whether to open a file that nobody named. A plain `egt` may be the program or its config, and yields to `.egt`. */
export function isEgtProject(path: string): boolean {
  if (basename(path).toLowerCase() !== 'egt') return hasEgtName(path);
  const isConfig = realPath(path) === realPath(configPath('egt'));
  return isFile(path) && !isConfig && !isFile(join(dirname(path), '.egt')) && !isProgram(path);
}
