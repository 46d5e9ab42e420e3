import type { Endpoint } from '@ashlar/net';
import { WebSocket } from 'ws';

/** Node 20 has no WebSocket of its own. */
export function openSocket(url: string): Endpoint {
  return new WebSocket(url);
}
