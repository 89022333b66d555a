/** Divides spare cells evenly among columns that each lack some. None gets more than it lacks. */
export function sharesOf(spare: number, lacks: readonly number[]): number[] {
  const shares = lacks.map(() => 0);
  const smallestFirst = [...lacks.entries()].sort(([, a], [, b]) => a - b);
  let left = Math.max(0, spare);
  smallestFirst.forEach(([index, lack], rank) => {
    const share = Math.max(0, Math.min(lack, Math.floor(left / (lacks.length - rank))));
    shares[index] = share;
    left -= share;
  });
  return shares;
}
