type Path = readonly (string | number)[];

/** JSON without the parts at these paths. An object in a list is one thing, so it goes whole if any of it is named. */
export function without(value: unknown, paths: readonly Path[]): unknown {
  if (paths.some((path) => path.length === 0)) return undefined;
  if (Array.isArray(value)) return value.filter((_, index) => !paths.some(([step]) => step === index));
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).map(([key, part]) => {
    const below = paths.filter(([step]) => step === key).map((path) => path.slice(1));
    return [key, below.length === 0 ? part : without(part, below)];
  });
  return Object.fromEntries(entries.filter(([, part]) => part !== undefined));
}
