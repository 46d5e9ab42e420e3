import { createServer, type IncomingMessage, type Server } from 'node:http';
import { describeError } from './failure.ts';

export interface Route {
  readonly type: string;
  /** Undefined if it is no longer there. */
  read(): Promise<Uint8Array | string | undefined>;
}

interface Reply {
  readonly status: number;
  readonly body: Uint8Array | string;
  readonly type?: string;
}

/** Any other name means that a foreign site has pointed its DNS here. The port is free, so that tunnels work. */
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const HEADERS = {
  allow: 'GET, HEAD',
  'cache-control': 'no-store',
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

/** A server for a fixed table of addresses. No part of a request ever becomes a path on disk. */
export function createRouteServer(routes: ReadonlyMap<string, Route>): Server {
  return createServer(async (request, response) => {
    const { status, body, type = 'text/plain; charset=utf-8' } = await answer(request, routes);
    response.writeHead(status, { ...HEADERS, 'content-type': type, 'content-length': Buffer.byteLength(body) });
    response.end(body);
  });
}

async function answer(
  { headers, method, url = '' }: IncomingMessage,
  routes: ReadonlyMap<string, Route>,
): Promise<Reply> {
  if (!OWN_HOST.test(headers.host ?? '')) return { status: 403, body: 'Use 127.0.0.1 or localhost as the host.' };
  if (method !== 'GET' && method !== 'HEAD') return { status: 405, body: 'Only GET and HEAD are answered.' };
  const route = routes.get(url.split('?')[0]);
  try {
    const body = await route?.read();
    if (body === undefined) return { status: 404, body: 'Nothing is served at this address.' };
    return { status: 200, body, type: route?.type };
  } catch (error) {
    return { status: 500, body: describeError(error) };
  }
}
