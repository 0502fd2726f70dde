// Each format gives `undefined` for NaN, which is what `Results` gives for a missing cell.

export const round = (value: number) =>
  value.toLocaleString('en-US', { maximumSignificantDigits: 3 });

function scaled(value: number, units: string[]) {
  if (Number.isNaN(value)) return undefined;
  const step = units.findLastIndex((_, power) => power === 0 || Math.abs(value) >= 1000 ** power);
  return `${round(value / 1000 ** step)} ${units[step]}`;
}

export const duration = (ns: number) => scaled(ns, ['ns', 'µs', 'ms', 's']);

export const bytes = (count: number) => scaled(count, ['B', 'kB', 'MB', 'GB']);

export function ratio(value: number) {
  if (Number.isNaN(value)) return undefined;
  return `${value >= 0.1 && value < 10 ? value.toFixed(2) : round(value)}×`;
}

export function withUnit(value: number, unit: string) {
  if (unit === 'ns') return duration(value);
  return unit === 'B' ? bytes(value) : scaled(value, [unit]);
}
