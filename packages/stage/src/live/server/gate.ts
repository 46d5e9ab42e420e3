import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isIPv6 } from 'node:net';
import { AshlarError } from '@ashlar/core';
import { SOCKET_PATH } from '../protocol.ts';
import type { LiveServerOptions } from './options.ts';

export interface Refusal {
  readonly status: number;
  readonly reason: string;
}

const LOOPBACK_NAMES = ['127.0.0.1', 'localhost', '[::1]'];
const SHORTEST_TOKEN = 16;

/** An address or a name, as a URL holds it. */
export function urlHost(host: string): string {
  const plain = host.replace(/^::ffff:(?=\d+\.)/i, '').toLowerCase();
  return isIPv6(plain) ? `[${plain}]` : plain;
}

/** Decides who may talk to a server. */
export class Gate {
  readonly token: string;
  readonly #names: readonly string[];
  readonly #origins: readonly string[];

  constructor(host: string, { token = randomBytes(16).toString('hex'), origins = [] }: LiveServerOptions) {
    if (typeof token !== 'string' || token.length < SHORTEST_TOKEN) {
      throw new AshlarError('bad-option', `A token needs ${SHORTEST_TOKEN} characters. Leave it out for a random one.`);
    }
    if (!Array.isArray(origins) || !origins.every((origin) => /^https?:/.test(origin) && URL.canParse(origin))) {
      throw new AshlarError('bad-option', `origins is ${JSON.stringify(origins)}. Pass a list of http or https URLs.`);
    }
    this.token = token;
    this.#names = [...LOOPBACK_NAMES, urlHost(host)];
    this.#origins = origins.map((origin) => new URL(origin).origin);
  }

  /** Any other name means that a foreign site has pointed its DNS here. The port is free, so that tunnels work. */
  checkHost({ headers, socket }: IncomingMessage): Refusal | undefined {
    const name = headers.host?.toLowerCase().replace(/:\d+$/, '');
    if (name && (this.#names.includes(name) || name === urlHost(socket.localAddress ?? ''))) return undefined;
    return { status: 403, reason: 'The Host is not this server. Use the address that it printed.' };
  }

  checkSocket(request: IncomingMessage): Refusal | undefined {
    const foreignHost = this.checkHost(request);
    if (foreignHost) return foreignHost;
    // A browser always names its page's origin. Other programs need not.
    const { origin, host } = request.headers;
    if (origin !== undefined && ![`http://${host}`, `https://${host}`, ...this.#origins].includes(origin)) {
      return { status: 403, reason: 'Pages of other sites may not connect.' };
    }
    const [path, query] = (request.url ?? '').split('?', 2);
    if (path !== `/${SOCKET_PATH}`) return { status: 404, reason: `The socket is at /${SOCKET_PATH}.` };
    if (timingSafeEqual(digest(new URLSearchParams(query).get('token') ?? ''), digest(this.token))) return undefined;
    return { status: 401, reason: 'The token is missing or wrong. Use the whole address that the server printed.' };
  }
}

/** Of one length whatever the text, as the comparison needs. */
function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
