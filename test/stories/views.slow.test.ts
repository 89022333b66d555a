import { expect, it } from 'vitest';
import { dayAfter, isoDay } from '../../src/model/dates.ts';
import { scratch } from '../support/home.ts';
import { click, ctrl, ENTER, ESC } from '../support/keys.ts';
import { openApp } from '../support/terminal.ts';
import { describeWith } from '../support/tools.ts';

const day = (offset) => isoDay(dayAfter(Date.now(), offset));
const stamp = (offset, time = '000000') => `${day(offset).replaceAll('-', '')}T${time}Z`;
const WHEEL_DOWN = '\x1b[<65;60;10M';

function clickOn(ui, text) {
  const lines = ui.screen().split('\n');
  const y = lines.findIndex((line) => line.includes(text));
  return click(lines[y].indexOf(text), y);
}

describeWith(['task', 'tmux'], 'table comforts', () => {
  const TASKS = [
    { description: 'first', project: 'house.roof', annotations: [{ entry: stamp(-1), description: 'slates' }] },
    { description: 'second', project: 'work', tags: ['client'] },
    { description: 'third', project: 'house.roof' },
  ];

  it('remembers the report, sort, columns, folds and saved filters', async () => {
    const home = scratch().taskwarrior(TASKS);
    const first = await openApp(home);
    await first.does(`/+client${ENTER}Fwpaying${ENTER}`, 'Saved the filter');
    await first.does(`${ESC}zcuuid `, /☑ +UUID/, 'enter toggle', 'esc done');
    await first.does(`${ESC}:cyclesort description${ENTER}`, /UUID/, 'Description ▲');
    await first.does(`${ctrl('h')}jh`, '▸ house');
    first.send('q');
    await first.sees('exit 0');
    await first.close();
    const second = await openApp(home);
    await second.sees('▸ house', 'UUID', 'Description ▲');
    await second.does(`Ffpay${ENTER}`, '/ +client', '1/1');
    await second.does(`Fxpay${ENTER}Rready${ENTER}`, 'report ready');
    second.send('q');
    await second.sees('exit 0');
    await second.close();
    await (await openApp(home)).does('Ff', 'report ready', 'No filter is saved');
  });

  it('follows the mouse, unless that is turned off', async () => {
    const home = scratch({ 'project.txt': Array.from({ length: 9 }, (_, index) => `^[ ] row${index}\n`).join('') });
    const ui = await openApp(home);
    await ui.does(WHEEL_DOWN, '4/9');
    await ui.does(clickOn(ui, 'row6'), '7/9');
    await ui.does(clickOn(ui, 'row6'), 'Status  ');
    await ui.does(`${ESC}${clickOn(ui, 'Calendar')}`, 'No listed task');
    expect(ui.property('mouse_any_flag')).toBe('1');
    home.config({ mouse: false });
    await expect.poll(() => ui.property('mouse_any_flag')).toBe('0');
  });
});
