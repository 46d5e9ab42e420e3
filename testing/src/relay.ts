import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

export interface Relay {
  /** The target's URL, through the relay. */
  readonly url: string;
  /** Breaks every connection, and refuses new ones until `mend`. */
  cut(): void;
  /** Leaves the present connections open, and lets nothing more through them. */
  stall(): void;
  mend(): void;
  close(): void;
}

const LOOPBACK = '127.0.0.1';

/**
 * A faulty network in front of a server on loopback.
 *
 * @example
 * const relay = await startRelay(server.socketUrl);
 * const client = new LiveClient(relay.url);
 * relay.cut();
 */
export async function startRelay(target: string): Promise<Relay> {
  const url = new URL(target);
  const port = Number(url.port);
  const sockets = new Set<Socket>();
  let isCut = false;
  const server = createServer((near) => {
    if (isCut) return void near.destroy();
    const far = connect(port, LOOPBACK);
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from.setNoDelay().on('error', () => to.destroy()));
      from.pipe(to);
    }
  });
  await once(server.listen(0, LOOPBACK), 'listening');
  url.port = String((server.address() as AddressInfo).port);

  const cut = (): void => {
    isCut = true;
    for (const socket of sockets) socket.destroy();
    sockets.clear();
  };
  return {
    url: url.href,
    cut,
    stall() {
      for (const socket of sockets) socket.unpipe().pause();
    },
    mend() {
      isCut = false;
    },
    close() {
      cut();
      server.close();
    },
  };
}
