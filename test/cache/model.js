/** What a cache should do, by brute force over a list from least to most recently used. */
export class Model {
  #rows = [];
  #hits = 0;
  #misses = 0;
  evicted = [];

  constructor(max, ttl, clock) {
    Object.assign(this, { max, ttl: ttl ?? Infinity, clock });
  }

  get stats() {
    return { hits: this.#hits, misses: this.#misses, evictions: this.evicted.length };
  }

  live() {
    const expired = this.#rows.filter((row) => row.deadline <= this.clock.time);
    expired.forEach((row) => this.#evict(row, 'expired'));
    return this.#rows.map(({ key, value }) => [key, value]);
  }

  has(key) {
    return this.#find(key) !== undefined;
  }

  peek(key) {
    return this.#find(key)?.value;
  }

  get(key) {
    const row = this.#find(key);
    if (!row) return void this.#misses++;
    this.#hits++;
    this.#rows = [...this.#without(key), row];
    return row.value;
  }

  set(key, value, ttl = this.ttl) {
    this.live();
    this.#rows = [...this.#without(key), { key, value, deadline: this.clock.time + ttl }];
    if (this.live().length > this.max) this.#evict(this.#rows[0], 'capacity');
    return value;
  }

  getOrInsertComputed(key, compute) {
    return this.get(key) ?? this.set(key, compute());
  }

  delete(key) {
    const had = this.has(key);
    this.#rows = this.#without(key);
    return had;
  }

  deleteWhere(test) {
    return this.live().filter(([key]) => test(key) && this.delete(key)).length;
  }

  clear() {
    this.#rows = [];
  }

  /** Meeting one expired entry drops them all. */
  #find(key) {
    const find = () => this.#rows.find((row) => row.key === key);
    if (find()?.deadline <= this.clock.time) this.live();
    return find();
  }

  #without(key) {
    return this.#rows.filter((row) => row.key !== key);
  }

  #evict({ key, value }, reason) {
    this.#rows = this.#without(key);
    this.evicted.push(`${key} ${value} ${reason}`);
  }
}
