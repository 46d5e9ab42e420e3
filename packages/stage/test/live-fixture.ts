import { once } from 'node:events';
import { Channel, PacketType } from '@ashlar/net';
import { LiveClient } from '@ashlar/stage/live';
import { serveLiveWorld } from '@ashlar/stage/node';
import { startRelay } from '@ashlar/testing';
import { expect, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';

export const STATES = [
  { key: 'air' },
  { key: 'clay', cube: { color: '#b5654a' } },
  { key: 'lamp[color=red,lit=true]', cube: { color: [1, 0, 0], opacity: 0.5, emission: 9 } },
];
export const [CLAY, LAMP] = [STATES[1].key, STATES[2].key];

/** A row of sections along x, from the origin. Each is a checkerboard, which takes 8 KB on the wire. */
export function row(length, states = STATES) {
  const indices = Uint8Array.from({ length: 4096 }, (_, cell) => cell & 1);
  return { states, sections: Array.from({ length }, (_, x) => ({ position: [x, 0, 0], palette: [0, 1], indices })) };
}

/** The blocks of a world, as a text that is the same however they are stored. */
export function contentOf({ world }) {
  const { states, sections } = world.snapshot();
  const lines = sections.map(({ position, palette, indices }) => {
    const keys = Array.from({ length: 4096 }, (_, cell) => states[palette[indices?.[cell] ?? 0]].key);
    return keys.every((key) => key === 'air') ? '' : `${position} ${keys.map((key) => key[0]).join('')}\n`;
  });
  return lines.sort().join('');
}

export const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 10 });
export const next = (signal) => new Promise((resolve) => signal.on((...values) => resolve(values)));

export async function serve(options = {}, blocks = row(2)) {
  const server = await serveLiveWorld(blocks, options);
  onTestFinished(() => server.close());
  return server;
}

export function begin(url, options = {}) {
  const client = new LiveClient(url, options);
  onTestFinished(() => client.close());
  return client;
}

export async function join(url, options = {}) {
  const client = begin(url, options);
  await client.ready();
  return client;
}

export async function relayTo(server) {
  const relay = await startRelay(server.socketUrl);
  onTestFinished(() => relay.close());
  return relay;
}

export const packet = (name, write = () => {}) => ({ write, getType: () => PacketType.create(`live:${name}`, packet) });

/** A client that is written from the documented format, and has none of a `LiveClient`'s manners. */
export async function joinByHand(server, { version = 1, joins = true } = {}) {
  const socket = new WebSocket(server.socketUrl);
  onTestFinished(() => socket.terminate());
  const channel = new Channel(socket, { protocol: 'ashlar:live', version });
  const ended = next(channel.closed).then(([error]) => error);
  const replies = [];
  channel.failed.on(() => {});
  const readError = (buf) => ({ code: buf.readString(), message: buf.readString() });
  channel.on(
    PacketType.create('live:reply', (buf) => ({ error: buf.readOptional(readError) })),
    ({ error }) => replies.push(error?.code),
  );
  const send = (name, write) => channel.send(packet(name, write));
  if (joins) send('join', (buf) => buf.writeBoolean(true).writeString('Hand'));
  await (joins && version === 1 ? next(server.joined) : once(socket, 'open'));
  return { socket, channel, send, ended, replies };
}
