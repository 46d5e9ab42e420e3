import { AshlarError } from '@ashlar/core';
import { Option } from 'commander';
import { describeError } from './failure.ts';
import { wholeNumber } from './flag-values.ts';

export interface PortFlags {
  readonly port?: number;
}

const ANY_FREE_PORT = 0;

export function portOption(usual: number): Option {
  const help = `the port; ${ANY_FREE_PORT} takes any free one (default: ${usual} if free)`;
  return new Option('--port <n>', help).argParser(wholeNumber(0, 65535));
}

/** Listens on the port that was asked for and no other; with none, on the usual one or else any. */
export function onPort<Server>(
  asked: number | undefined,
  usual: number,
  listen: (port: number) => Promise<Server>,
): Promise<Server> {
  return asked === undefined ? listen(usual).catch(() => listen(ANY_FREE_PORT)) : listen(asked);
}

/** `host` is the value of `--host`, if that was given. */
export function cannotListen(cause: unknown, port: number | undefined, host?: string): AshlarError {
  const place = [host, port && `port ${port}`].filter(Boolean).join(', ') || 'any port';
  const advice = `Choose another --port${host ? ' or --host' : ''}.`;
  return new AshlarError('bad-port', `Cannot listen on ${place}: ${describeError(cause)} ${advice}`, { cause });
}
