/** The things that one owner holds, to be given back together. */
export class Lease {
  #returns: (() => void)[] = [];

  /** Runs `take` with a new lease. If it throws, whatever it had taken is given back. */
  static of<Value>(take: (lease: Lease) => Value): Leased<Value> {
    const lease = new Lease();
    try {
      return { value: take(lease), lease };
    } catch (error) {
      lease.release();
      throw error;
    }
  }

  onRelease(giveBack: () => void): void {
    this.#returns.push(giveBack);
  }

  release(): void {
    for (const giveBack of this.#returns.reverse()) giveBack();
    this.#returns = [];
  }
}

export interface Leased<Value> {
  readonly value: Value;
  readonly lease: Lease;
}

/**
 * Values that several owners share. One that has lost its last owner stays until `collect()`, so that a geometry which
 * passes from one object to another is not uploaded again.
 */
export class SharedStore<Key, Value> {
  readonly #entries = new Map<Key, Leased<Value> & { owners: number }>();
  readonly #orphans = new Set<Key>();

  acquire(key: Key, owner: Lease, create: (lease: Lease) => Value): Value {
    const entry = this.#entries.get(key) ?? { ...Lease.of(create), owners: 0 };
    this.#entries.set(key, entry);
    this.#orphans.delete(key);
    entry.owners++;
    owner.onRelease(() => {
      if (--entry.owners === 0) this.#orphans.add(key);
    });
    return entry.value;
  }

  isOwned(key: Key): boolean {
    return this.#entries.has(key) && !this.#orphans.has(key);
  }

  collect(): void {
    for (const key of this.#orphans) {
      this.#entries.get(key)?.lease.release();
      this.#entries.delete(key);
    }
    this.#orphans.clear();
  }
}
