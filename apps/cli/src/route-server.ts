import { createServer, type IncomingMessage, type RequestListener, type Server, type ServerResponse } from 'node:http';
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

/** A server for a fixed table of addresses, on loopback. */
export function createRouteServer(routes: ReadonlyMap<string, Route>): Server {
  const listener = routeListener(routes);
  return createServer((request, response) => {
    if (OWN_HOST.test(request.headers.host ?? '')) listener(request, response);
    else send(response, { status: 403, body: 'Use 127.0.0.1 or localhost as the host.' });
  });
}

/** Answers from a fixed table of addresses, whatever the Host. No part of a request ever becomes a path on disk. */
export function routeListener(routes: ReadonlyMap<string, Route>): RequestListener {
  return async (request, response) => send(response, await answer(request, routes));
}

function send(response: ServerResponse, { status, body, type = 'text/plain; charset=utf-8' }: Reply): void {
  response.writeHead(status, { ...HEADERS, 'content-type': type, 'content-length': Buffer.byteLength(body) });
  response.end(body);
}

async function answer({ method, url = '' }: IncomingMessage, routes: ReadonlyMap<string, Route>): Promise<Reply> {
  if (method !== 'GET' && method !== 'HEAD') return { status: 405, body: 'Only GET and HEAD are answered.' };
  const route = routes.get(url) ?? routes.get(url.split('?')[0]);
  try {
    const body = await route?.read();
    if (body === undefined) return { status: 404, body: 'Nothing is served at this address.' };
    return { status: 200, body, type: route?.type };
  } catch (error) {
    return { status: 500, body: describeError(error) };
  }
}
