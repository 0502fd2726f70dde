import { isLate, TOP, type Flight, type Load } from './dashboard.js';

/** What memoised selectors do after each edit, here over a plain array. */
function derive(rows: readonly Flight[]) {
  const late = rows.filter(isLate);
  const miles = new Map<string, number>();
  for (const { origin, distance } of late) miles.set(origin, (miles.get(origin) ?? 0) + distance);
  late.sort((a, b) => b.delay - a.delay);
  return { miles, worst: late.slice(0, TOP).map((flight) => flight.delay) };
}

export default ((flights) => {
  const rows = [...flights];
  let derived = derive(rows);
  return {
    edit(id, flight) {
      rows[id] = flight;
      derived = derive(rows);
    },
    lateMiles: (origin) => derived.miles.get(origin) ?? 0,
    worstDelays: () => derived.worst,
  };
}) satisfies Load;
