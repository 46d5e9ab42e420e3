import { once } from 'node:events';
import { createServer, type RequestListener, STATUS_CODES } from 'node:http';
import type { AddressInfo } from 'node:net';
import { AshlarError } from '@ashlar/core';
import { messageOf } from '@ashlar/core/internal';
import { Channel } from '@ashlar/net';
import { type WebSocket, WebSocketServer } from 'ws';
import { PROTOCOL, SOCKET_PATH } from '../protocol.ts';
import { Gate, type Refusal, urlHost } from './gate.ts';
import type { LiveLimits } from './limits.ts';
import type { LiveServerOptions } from './options.ts';

export interface Listener {
  readonly pageUrl: string;
  readonly socketUrl: string;
  close(): Promise<void>;
}

/** How long a closed channel's last words have to leave, in milliseconds, before its socket is cut. */
const GRACE = 1000;
const TEXT = { 'content-type': 'text/plain; charset=utf-8' };
/** An address that stands for all of a machine's cannot be connected to. */
const REACHED_BY: Readonly<Record<string, string>> = { '0.0.0.0': '127.0.0.1', '::': '::1' };

const notFound: RequestListener = (_, response) => response.writeHead(404, TEXT).end('Nothing is served here.');

/** Binds a port, and makes a channel of each socket that the gate lets in. */
export async function listen(
  { host = '127.0.0.1', port = 0, onRequest = notFound, ...secrets }: LiveServerOptions,
  limits: LiveLimits,
  accept: (channel: Channel) => void,
): Promise<Listener> {
  // Node would take an empty host for every address.
  if (typeof host !== 'string' || !host.trim()) {
    throw new AshlarError('bad-option', `The host is ${JSON.stringify(host)}. Give an address, such as 127.0.0.1.`);
  }
  const gate = new Gate(host, secrets);
  const channels = new Set<Channel>();
  const sockets = new WebSocketServer({ noServer: true, maxPayload: limits.maxMessageBytes, autoPong: false });
  const full: Refusal = { status: 503, reason: `The server is full: it takes ${limits.maxClients} clients.` };

  const adopt = (socket: WebSocket): void => {
    const channel = new Channel(socket, { ...limits, ...PROTOCOL });
    channels.add(channel);
    // Pongs would otherwise pile up for a client that pings and never reads.
    socket.on('ping', (data) => socket.bufferedAmount < limits.maxMessageBytes && socket.pong(data));
    channel.closed.on(() => {
      channels.delete(channel);
      setTimeout(() => socket.terminate(), GRACE).unref();
    });
    accept(channel);
  };

  const server = createServer((request, response) => {
    const refusal = gate.checkHost(request);
    if (refusal) response.writeHead(refusal.status, TEXT).end(refusal.reason);
    else onRequest(request, response);
  });
  server.on('upgrade', (request, socket, head) => {
    const refusal = gate.checkSocket(request) ?? (channels.size >= limits.maxClients ? full : undefined);
    if (!refusal) return sockets.handleUpgrade(request, socket, head, adopt);
    const { status, reason } = refusal;
    const headers = `Connection: close\r\nContent-Type: text/plain\r\nContent-Length: ${reason.length}`;
    socket.on('error', () => socket.destroy());
    socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${headers}\r\n\r\n${reason}`, () => socket.destroy());
  });

  try {
    // As the first argument, a port that is no number would be taken for the path of a socket file.
    await once(server.listen({ port, host }), 'listening');
  } catch (cause) {
    throw new AshlarError('bad-port', `Cannot listen on ${host}, port ${port}: ${messageOf(cause)}`, { cause });
  }
  const authority = `${urlHost(REACHED_BY[host] ?? host)}:${(server.address() as AddressInfo).port}`;
  const query = new URLSearchParams({ token: gate.token });
  return {
    pageUrl: `http://${authority}/?${query}`,
    socketUrl: `ws://${authority}/${SOCKET_PATH}?${query}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
        for (const channel of channels) channel.close();
      }),
  };
}
