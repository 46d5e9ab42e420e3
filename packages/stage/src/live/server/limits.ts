import { AshlarError } from '@ashlar/core';

/** What a server takes from its clients. */
export interface LiveLimits {
  /** Connections at once. Default 128. */
  readonly maxClients: number;
  /** Of one message from a client. Default 1 MiB. */
  readonly maxMessageBytes: number;
  /** Messages a second from one client. Default 200. */
  readonly maxRate: number;
  /** What may wait for one client. Blocks never pile up; chat does. Default 16 MiB. */
  readonly maxQueuedBytes: number;
  /** Milliseconds that a client has to answer a ping. Default 20,000. */
  readonly timeout: number;
  /** Sections of 16³ blocks that edits may add to the world. Default 16,384. */
  readonly maxNewSections: number;
}

const DEFAULTS: LiveLimits = {
  maxClients: 128,
  maxMessageBytes: 2 ** 20,
  maxRate: 200,
  maxQueuedBytes: 2 ** 24,
  timeout: 20_000,
  maxNewSections: 2 ** 14,
};

/** Joining takes two messages at once, and a ping and a receipt may come at any time. */
const LEAST: Partial<LiveLimits> = { maxRate: 10, maxNewSections: 0 };

export function settleLimits(given: Partial<LiveLimits> = {}): LiveLimits {
  const limits = { ...DEFAULTS };
  for (const name of Object.keys(DEFAULTS) as (keyof LiveLimits)[]) {
    const [value, least] = [given[name] ?? DEFAULTS[name], LEAST[name] ?? 1];
    if ((value | 0) !== value || value < least) {
      throw new AshlarError('bad-option', `${name} is ${String(value)}. Use a whole number from ${least} to 2^31 - 1.`);
    }
    limits[name] = value;
  }
  return limits;
}
