const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];

export const median = (values) => quantile(values, 0.5);
const rounded = (value) => (value >= 100 ? Math.round(value) : Number(value.toPrecision(value >= 10 ? 3 : 2)));
const spread = (values) => `${rounded(median(values))} (${rounded(quantile(values, 0.95))}) ms`;
const verdict = (value, most, unit) =>
  most === undefined ? '' : `≤ ${most}${unit} ${value <= most ? 'met' : 'MISSED'}`;

export function row(...cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

export function heading() {
  row('Measure', 'ptui: median (95th)', 'Compared with', 'Ratio', 'Target');
  console.log('|---|---|---|---|---|');
}

export function compared(measure, ours, theirs, name, most = undefined) {
  const ratio = median(ours) / median(theirs);
  row(measure, spread(ours), `${name} ${spread(theirs)}`, Number(ratio.toPrecision(2)), verdict(ratio, most, ''));
}

export const timed = (measure, times, most = undefined) =>
  row(measure, spread(times), '', '', verdict(median(times), most, ' ms'));
export const amount = (measure, value, unit, most = undefined) =>
  row(measure, `${rounded(value)}${unit}`, '', '', verdict(value, most, unit));

export async function repeated(times, measure) {
  const results = [];
  for (let index = 0; index < times; index++) results.push(await measure(index));
  return results;
}
