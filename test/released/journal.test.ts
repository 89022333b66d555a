import { readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';
import { JOURNAL } from '../support/journal.ts';
import { mountApp } from '../support/mounted.ts';
import { describeWith } from '../support/tools.ts';

const SAMPLE = readFileSync(new URL('journal-1.jsonl', import.meta.url), 'utf8');
const CALL = { uuid: '5b1c0d52-7f0e-4c0a-9a55-0c1f3e6d2a10', description: 'call Ada', project: 'home' };

describeWith(['task'], 'version 1 of the journal', () => {
  it('gives back its queue, stage, draft and undo', async () => {
    const home = scratch({ 'shed/project.txt': '^[x] dig\n^[ ] pour\n' }).taskwarrior([CALL]);
    home.write(JOURNAL, SAMPLE.replaceAll('/home/user', home.dir).replaceAll('"laptop/', `"${hostname()}/`));
    const ui = await mountApp(home, ['shed/project.txt'], { columns: 200 });
    await ui.sees('Finished 1 edit', 'Brought back 1 staged change');
    expect(ui.screen()).not.toMatch('damaged');
    expect(home.read('shed/project.txt')).toBe('^[x] dig\n^[ ] pour slowly\n');
    await ui.does('/pour\rA', 'half typed');
    await ui.does('\x1b[27uC\r', 'Applied 1');
    expect(home.read('shed/project.txt')).toBe('^[x] dig\n^[ ] pour slowly ^@wet\n');
    await ui.does('4uyyy', 'Undone: Modified “call Ada”');
    expect(home.read('shed/project.txt')).toBe('^[ ] dig\n^[ ] pour\n');
    expect(home.stored('call Ada').project).toBeUndefined();
  });
});
