import type { Endpoint } from '@ashlar/net';

export function openSocket(url: string): Endpoint {
  return new WebSocket(url);
}
