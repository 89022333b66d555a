/** One line of `ptui doctor`. */
export interface Finding {
  readonly level: 'ok' | 'note' | 'PROBLEM';
  readonly text: string;
  readonly remedy?: string;
}

export const fine = (text: string): Finding => ({ level: 'ok', text });
/** Something that ptui can do without. */
export const absent = (text: string, remedy: string): Finding => ({ level: 'note', text, remedy });
export const wrong = (text: string, remedy: string): Finding => ({ level: 'PROBLEM', text, remedy });
