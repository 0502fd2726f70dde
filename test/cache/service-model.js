/** What a cache with every option should do, by brute force over lists. */
export class ServiceModel {
  time = 0;
  /** From the least to the most recently used. */
  rows = [];
  /** The load that may store each key's value, with the tags that it will have. */
  flights = new Map();
  loads = [];
  calls = [];
  removed = [];
  metrics = {
    ...{ hits: 0, misses: 0, staleHits: 0, joins: 0, loads: 0, loadErrors: 0, loadTime: 0 },
    ...{ evictions: 0, expirations: 0 },
  };

  constructor(options) {
    this.options = options;
  }

  get live() {
    return this.rows.filter((row) => this.#within(row, 0));
  }

  get totalSize() {
    return this.rows.reduce((sum, { value }) => sum + this.options.sizeOf(value), 0);
  }

  get(key) {
    const row = this.#use(key);
    if (!row) this.metrics.misses++;
    return row?.value;
  }

  set(key, value, ttl, tags) {
    const { max, maxSize, sizeOf } = this.options;
    this.flights.delete(key);
    this.#remove(this.#row(key), 'replaced');
    if (sizeOf(value) > maxSize) return;
    this.rows.push({ key, value, tags, expiry: this.time + ttl });
    while (this.rows.length > max || this.totalSize > maxSize) {
      const stale = this.rows.filter((row) => !this.#within(row, 0));
      this.metrics.evictions++;
      this.#remove(stale.sort((a, b) => a.expiry - b.expiry)[0] ?? this.rows[0], 'capacity');
    }
  }

  delete(key) {
    const row = this.#row(key);
    this.#remove(row, 'deleted');
    return this.flights.delete(key) || row !== undefined;
  }

  deleteTag(tag) {
    const stored = this.rows.filter(({ tags }) => tags?.includes(tag));
    stored.forEach(({ key }) => this.delete(key));
    const loading = [...this.flights].filter(([, { tags }]) => tags?.includes(tag));
    loading.forEach(([key]) => this.flights.delete(key));
    return stored.length + loading.length;
  }

  clear() {
    this.rows.forEach((row) => this.#remove(row, 'deleted'));
    this.flights.clear();
  }

  /** Gives the call, whose `outcome` is set when it ends, and the load that it starts, if any. */
  fetch(keys, { tags, timeout = this.options.timeout }) {
    const deadline = this.time + timeout;
    const load = { keys: [], start: this.time, deadline };
    const call = { deadline, slots: [] };
    let refreshes = false;
    for (const key of keys) {
      const live = this.#use(key);
      if (live) {
        call.slots.push({ value: live.value });
        continue;
      }
      const row = this.#row(key);
      const joins = this.flights.get(key)?.load.deadline > this.time;
      if (!joins) {
        load.keys.push(key);
        this.flights.set(key, { load, tags: tags ?? row?.tags });
      }
      const stale = this.#within(row, this.options.staleWhileRevalidate);
      refreshes ||= stale && !joins;
      this.metrics[stale ? 'staleHits' : joins ? 'joins' : 'misses']++;
      call.slots.push(stale ? { value: row.value } : { key, load: this.flights.get(key).load });
    }
    if (refreshes) this.calls.push({ deadline, slots: [{ load }] });
    this.calls.push(call);
    this.#conclude(call);
    if (load.keys.length === 0) return { call };
    this.loads.push(load);
    this.metrics.loads++;
    return { call, load };
  }

  fulfil(load, values, ttlOf) {
    if (load.ended) return;
    load.keys.forEach((key, i) => {
      const flight = this.flights.get(key);
      if (flight?.load === load) this.set(key, values[i], ttlOf(values[i]), flight.tags);
    });
    this.#end(load, false);
    this.#answer(this.calls, load, (key) => ({ value: values[load.keys.indexOf(key)] }));
  }

  fail(load, error) {
    if (load.ended) return;
    this.#end(load, true);
    this.#answer(this.calls, load, (key) => this.#fallBack(key, error));
  }

  abort(call) {
    this.#giveUp(call, false, () => ({ error: 'AbortError' }));
  }

  /** Lets one millisecond pass. */
  tick() {
    this.time++;
    const { staleWhileRevalidate, staleIfError } = this.options;
    for (const row of this.rows) {
      if (this.#within(row, Math.max(staleWhileRevalidate, staleIfError))) continue;
      this.metrics.expirations++;
      this.#remove(row, 'expired');
    }
    for (const call of this.calls.filter(({ deadline }) => deadline === this.time)) {
      this.#giveUp(call, true, (key) => this.#fallBack(key, 'TimeoutError'));
    }
  }

  #giveUp(call, timedOut, answerFor) {
    for (const load of new Set(call.slots.flatMap(({ load }) => load ?? []))) {
      this.#answer([call], load, answerFor);
      if (this.calls.some(({ slots }) => slots.some((slot) => slot.load === load))) continue;
      this.#end(load, timedOut);
      load.aborted = true;
    }
  }

  #answer(calls, load, answerFor) {
    for (const call of calls) {
      call.slots = call.slots.map((slot) => (slot.load === load ? answerFor(slot.key) : slot));
      this.#conclude(call);
    }
  }

  #conclude(call) {
    call.outcome ??= call.slots.find(({ error }) => error)?.error;
    if (!call.slots.some(({ load }) => load)) call.outcome ??= call.slots.map(({ value }) => value);
  }

  #fallBack(key, error) {
    const row = this.#row(key);
    const { staleIfError } = this.options;
    if (staleIfError === 0 || !this.#within(row, staleIfError)) return { error };
    this.metrics.staleHits++;
    return { value: row.value };
  }

  #end(load, failed) {
    load.ended = true;
    for (const [key, flight] of this.flights) if (flight.load === load) this.flights.delete(key);
    this.metrics.loadErrors += +failed;
    this.metrics.loadTime += this.time - load.start;
  }

  #use(key) {
    const row = this.live.find((row) => row.key === key);
    if (!row) return undefined;
    this.metrics.hits++;
    this.rows = [...this.rows.filter((other) => other !== row), row];
    return row;
  }

  #row(key) {
    return this.rows.find((row) => row.key === key);
  }

  #within(row, window) {
    return row !== undefined && this.time < row.expiry + window;
  }

  #remove(row, reason) {
    if (!row) return;
    this.rows = this.rows.filter((other) => other !== row);
    this.removed.push(`${row.key} ${row.value} ${reason}`);
  }
}
