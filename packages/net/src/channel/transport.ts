import { AshlarError } from '@ashlar/core';

interface Listenable {
  addEventListener(type: 'open' | 'message' | 'error' | 'close', listener: (event: object) => void): void;
  close(): void;
}

interface SocketLike extends Listenable {
  binaryType: string;
  readonly readyState: number;
  readonly bufferedAmount: number;
  send(bytes: Uint8Array<ArrayBuffer>): void;
}

interface PortLike extends Listenable {
  postMessage(bytes: Uint8Array<ArrayBuffer>): void;
  start(): void;
}

/** A WebSocket, the browser's or the `ws` package's, open or still connecting; or a MessagePort. */
export type Endpoint = SocketLike | PortLike;

/** None is called before `openTransport` has returned. */
interface TransportEvents {
  opened(): void;
  received(data: unknown): void;
  ended(error: AshlarError): void;
}

export interface Transport {
  send(bytes: Uint8Array<ArrayBuffer>): void;
  /** Given to `send`, and still in this process. */
  buffered(): number;
}

const [OPEN, CLOSING] = [1, 2];

/** Evens out the differences between sockets and ports. */
export function openTransport(endpoint: Endpoint, { opened, received, ended }: TransportEvents): Transport {
  if (typeof endpoint?.addEventListener !== 'function') {
    throw new AshlarError('bad-option', `A channel was given ${String(endpoint)}. Pass a WebSocket or a MessagePort.`);
  }
  // Only `ws` says why.
  const lost = ({ message }: { message?: string } = {}): void =>
    ended(new AshlarError('connection-lost', `The connection ${message ? `failed: ${message}` : 'was lost'}.`));
  endpoint.addEventListener('message', (event) => received((event as MessageEvent).data));
  endpoint.addEventListener('error', lost);
  endpoint.addEventListener('close', () => lost());

  if ('postMessage' in endpoint) {
    endpoint.start();
    queueMicrotask(opened);
    return { send: (bytes) => endpoint.postMessage(bytes), buffered: () => 0 };
  }
  endpoint.binaryType = 'arraybuffer';
  if (endpoint.readyState >= CLOSING) queueMicrotask(lost);
  else if (endpoint.readyState === OPEN) queueMicrotask(opened);
  else endpoint.addEventListener('open', opened);
  return {
    send: (bytes) => endpoint.readyState === OPEN && endpoint.send(bytes),
    buffered: () => endpoint.bufferedAmount,
  };
}
