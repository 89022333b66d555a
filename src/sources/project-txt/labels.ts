export { attributeOfLabel, labelOfAttribute } from '../../query/labels.ts';

const PRIORITIES = new Map(Object.entries({ high: 'H', medium: 'M', low: 'L', h: 'H', m: 'M', l: 'L' }));

export function labelValue(label: string, value: string): string {
  return (label === 'priority' ? PRIORITIES.get(value.toLowerCase()) : undefined) ?? value;
}
