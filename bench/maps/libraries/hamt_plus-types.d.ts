// The package has no types. These are the parts of it that the benchmarks use.
declare module 'hamt_plus' {
  export interface Hamt extends Iterable<[unknown, number]> {
    size: number;
    get(key: unknown): number | undefined;
    set(key: unknown, value: number): Hamt;
    remove(key: unknown): Hamt;
    mutate(edit: (map: Hamt) => void): Hamt;
    fold<T>(step: (total: T, value: number) => T, initial: T): T;
    forEach(visit: (value: number, key: unknown) => void): void;
  }
  const hamt: {
    make(config: { hash?(key: unknown): number; keyEq?(a: unknown, b: unknown): boolean }): Hamt;
  };
  export default hamt;
}
