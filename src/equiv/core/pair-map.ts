interface Slot<T> {
  readonly second: unknown;
  value: T | undefined;
  /** Most values meet one partner only, so the map for further ones is made late. */
  others?: Map<unknown, T | undefined>;
}

/** What a walk knows about two values under a rule. All three count by identity. */
export class PairMap<T> {
  readonly #rules = new Map<object, Map<unknown, Slot<T>>>();

  get(rule: object, first: unknown, second: unknown): T | undefined {
    const slot = this.#rules.get(rule)?.get(first);
    return slot && (slot.second === second ? slot.value : slot.others?.get(second));
  }

  set(rule: object, first: unknown, second: unknown, value: T | undefined): void {
    let slots = this.#rules.get(rule);
    if (!slots) this.#rules.set(rule, (slots = new Map()));
    const slot = slots.get(first);
    if (!slot) slots.set(first, { second, value });
    else if (slot.second === second) slot.value = value;
    else (slot.others ??= new Map()).set(second, value);
  }
}
