// The work that every library does.

export type Flight = {
  date: string;
  delay: number;
  distance: number;
  origin: string;
  destination: string;
};

export const TOP = 20;

export const isLate = (flight: Flight) => flight.delay > 0;

export interface Dashboard {
  edit(id: number, flight: Flight): void;
  /** The total distance of the late flights from an airport. */
  lateMiles(origin: string): number;
  /** The delays of the `TOP` latest flights, longest first. */
  worstDelays(): number[];
}

/** A flight's id is its index. */
export type Load = (flights: readonly Flight[]) => Dashboard;
