import { writeDatabase } from './data.ts';
import { moving, settled, startOn } from './programs.ts';
import { compared } from './report.ts';

export async function today(home) {
  writeDatabase(home, 10_000, 20_000);
  const inTable = await settled(startOn('tasks', home));
  const inToday = await settled(startOn('today', home));
  const [ours, theirs] = await moving(inToday, inTable);
  compared('Cursor move in Today, 10,000', ours.moves, theirs.moves, 'the table:');
  await Promise.all([inToday.close(), inTable.close()]);
}
