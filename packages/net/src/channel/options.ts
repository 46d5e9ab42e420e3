import { AshlarError, type Identifier, identifier } from '@ashlar/core';

export interface ChannelOptions {
  /** What the two ends speak. The handshake fails unless both name the same protocol and version. */
  readonly protocol: Identifier;
  readonly version: number;
  /** The largest message that this end takes. Default 2 MiB. */
  readonly maxMessageBytes?: number;
  /** How much may wait to be sent before the channel gives up on the other end. Default 16 MiB. */
  readonly maxQueuedBytes?: number;
  /** Messages a second that this end takes, and as many at once. Default: no limit. */
  readonly maxRate?: number;
  /** Milliseconds that the other end has for the handshake, and for each sign that it still reads. Default 30,000. */
  readonly timeout?: number;
}

export function settleOptions(options: ChannelOptions): Required<ChannelOptions> {
  const { maxMessageBytes = 2 ** 21, maxQueuedBytes = 2 ** 24, maxRate = Infinity, timeout = 30_000 } = options ?? {};
  const limits = { maxMessageBytes, maxQueuedBytes, maxRate, timeout };
  for (const [name, value] of Object.entries(limits)) {
    if (typeof value !== 'number' || !(value >= 1)) throw badOption(name, value, 'a number from 1');
  }
  const version = options?.version;
  if ((version | 0) !== version || version < 0) throw badOption('version', version, 'a whole number from 0');
  return { protocol: identifier(options.protocol), version, ...limits };
}

function badOption(name: string, value: unknown, expected: string): AshlarError {
  return new AshlarError('bad-option', `The channel's ${name} is ${String(value)}. Use ${expected}.`);
}
