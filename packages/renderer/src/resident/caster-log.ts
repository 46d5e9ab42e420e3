import { MAX_PROJECTORS } from '@ashlar/wgsl';

/** No two states of any scene's casters share a number. */
let revisions = 0;

/** Notes changes to what casts each shadow, by the bits of a Transform's masks. */
export class CasterLog {
  readonly #latest = Array.from({ length: 1 + MAX_PROJECTORS }, () => ++revisions);

  touch(casts: number): void {
    for (let left = casts, index = 0; left > 0; left >>= 1, index++) if (left & 1) this.#latest[index] = ++revisions;
  }

  /** What the log says now of each bit. */
  snapshot(): (bit: number) => number {
    const latest = [...this.#latest];
    return (bit) => latest[Math.log2(bit)];
  }
}
