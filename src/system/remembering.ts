/** Remembers recent results. Forgetting all at once is cheaper than tracking use, and a screen refills it in a frame. */
export function remembering<Key, Result>(compute: (key: Key) => Result, most = 1000): (key: Key) => Result {
  const results = new Map<Key, Result>();
  return (key) => {
    const known = results.get(key);
    if (known !== undefined) return known;
    if (results.size >= most) results.clear();
    const result = compute(key);
    results.set(key, result);
    return result;
  };
}
