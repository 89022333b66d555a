import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { update } from '../../../src/model/change.ts';
import { ProjectTxtSource } from '../../../src/sources/project-txt/project-txt-source.ts';
import { scratch } from '../../support/home.ts';
import { describeWith } from '../../support/tools.ts';
import { opened } from '../project-txt/opened.ts';

const TEXT = '^[ ] café €5 \\n\n^[ ] b\n';
const crlf = TEXT.replaceAll('\n', '\r\n');
const scriptOf = (source, changes) => `set -e\n${source.script(changes).join('\n')}\n`;

describeWith(['patch', 'iconv'], 'the script for a file', () => {
  it.each([
    ['UTF-8', TEXT],
    ['UTF-8 with a BOM', `\ufeff${TEXT}`],
    ['UTF-16LE with a BOM and CRLF', iconv.encode(`\ufeff${crlf}`, 'utf-16le')],
    ['UTF-16BE', iconv.encode(TEXT, 'utf-16be')],
    ['Windows-1252', iconv.encode(TEXT, 'windows-1252')],
    ['CRLF', crlf],
    ['CRLF and no final line end', crlf.trimEnd()],
    ['CR', TEXT.replaceAll('\n', '\r')],
    ['mixed line ends', TEXT.replace('\n', '\r\n')],
  ])('in %s gives the bytes that applying gives, even when pasted', async (_, bytes) => {
    const { source, home } = await opened(bytes);
    const changes = source.content.tasks.map((task, index) => update(task, { description: `thé ’${index} \\c %s` }));
    const script = scriptOf(source, changes);
    await source.write(changes);
    const applied = readFileSync(source.path);
    home.write('plan.txt', bytes);
    // A terminal makes a line end of each CR that is pasted.
    home.run('sh', [home.write('run.sh', script.replaceAll('\r', '\n'))]);
    expect(readFileSync(source.path)).toEqual(applied);
  });

  it('is refused for a character that the encoding cannot hold', async () => {
    const { source, named } = await opened(iconv.encode(TEXT, 'windows-1252'));
    expect(() => source.script([update(named('b'), { description: '会' })])).toThrow('cannot hold “会”');
  });

  it('fails, and leaves a UTF-16 file alone, if its lines have changed', async () => {
    const { source, home, named } = await opened(iconv.encode(TEXT, 'utf-16le'));
    const script = scriptOf(source, [update(named('b'), { description: 'c' })]);
    const other = iconv.encode('^[ ] other\n', 'utf-16le');
    home.write('plan.txt', other);
    expect(() => home.run('sh', [home.write('run.sh', script)])).toThrow();
    expect(readFileSync(source.path)).toEqual(other);
  });

  it('makes the inbox', async () => {
    const home = scratch();
    const source = new ProjectTxtSource(home.path('data/ptui/project.txt'), true);
    await source.load();
    const task = { uuid: 'new', source: source.id, fields: { description: 'a', status: 'pending' } };
    home.run('sh', [home.write('run.sh', scriptOf(source, [{ kind: 'create', task }]))]);
    expect(home.read('data/ptui/project.txt')).toBe('^[ ] a\n');
  });
});
