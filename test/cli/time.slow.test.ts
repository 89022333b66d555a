import { expect, it } from 'vitest';
import { scratch } from '../support/home.ts';

it('prints the balance, and names each bad key of the targets', () => {
  const home = scratch({ 'shed.egt': '2026\n09 March: 09:00-16:30\n - sawed\n' });
  home.config({ targetHoursByDay: { mon: 3, friday: 1, '2026-02-30': 1, '2026-03-10..2026-03-09': 1 } });
  const { stdout, stderr } = home.ptui(['time', '--to', '2026-03-15']);
  expect(stdout).toMatch(/total +7:30\ntarget +3:00\nbalance +\+4:30\n$/);
  expect(stderr).toMatch(/friday: Expected a weekday.*\n.*02-30: The calendar has no such.*\n.*ends before it starts/);
});
