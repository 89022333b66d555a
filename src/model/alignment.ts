// Lining up a list with its edited form, so that as many items as can be count as untouched.

/** What was changed before one untouched item. The last stretch runs to the end, and has no such item. */
export interface Stretch<Old, New> {
  readonly removed: readonly Old[];
  readonly added: readonly New[];
  readonly kept?: Old;
}

/** `lengthAt` gives how many new items, from that index on, are the old item unchanged: 0 if it is not there. */
export function align<Old, New>(
  old: readonly Old[],
  edited: readonly New[],
  lengthAt: (item: Old, index: number) => number,
): Stretch<Old, New>[] {
  const width = edited.length + 1;
  const scores = new Uint32Array((old.length + 1) * width);
  const score = (row: number, column: number): number => scores[row * width + column] ?? 0;
  const ifKept = (item: Old, row: number, column: number): number => {
    const length = lengthAt(item, column);
    return length > 0 ? length + score(row + 1, column + length) : -1;
  };
  for (const [row, item] of [...old.entries()].reverse()) {
    for (let column = edited.length - 1; column >= 0; column--)
      scores[row * width + column] = Math.max(
        ifKept(item, row, column),
        score(row + 1, column),
        score(row, column + 1),
      );
  }
  const stretches: Stretch<Old, New>[] = [];
  let [firstOld, firstNew] = [0, 0];
  for (const [row, item] of old.entries()) {
    const best = score(row, firstNew);
    let column = firstNew;
    while (column < edited.length && ifKept(item, row, column) !== best) column++;
    if (column === edited.length) continue;
    stretches.push({ removed: old.slice(firstOld, row), added: edited.slice(firstNew, column), kept: item });
    [firstOld, firstNew] = [row + 1, column + lengthAt(item, column)];
  }
  return [...stretches, { removed: old.slice(firstOld), added: edited.slice(firstNew) }];
}

export interface LineEdits {
  /** For each old line: the lines to put before it, and its new text, which is '' if it goes. */
  readonly edits: readonly { readonly above: readonly string[]; readonly text: string }[];
  readonly appended: readonly string[];
}

export function lineEdits(old: readonly string[], edited: readonly string[]): LineEdits {
  const stretches = align(old, edited, (line, index) => Number(line === edited[index]));
  const edits = stretches.flatMap(({ removed, added, kept }) => [
    ...removed.map((_, index) => ({ above: [], text: added[index] ?? '' })),
    ...(kept === undefined ? [] : [{ above: added.slice(removed.length), text: kept }]),
  ]);
  const last = stretches.at(-1);
  return { edits, appended: last?.added.slice(last.removed.length) ?? [] };
}
