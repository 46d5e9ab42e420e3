import { once } from 'node:events';
import { AshlarError } from '@ashlar/core';
import { Channel, PacketByteBuf, PacketType } from '@ashlar/net';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';

class Note {
  static TYPE = PacketType.create('test:note', (buf) => new Note(buf.readString()));
  constructor(text) {
    this.text = text;
  }
  write(buf) {
    buf.writeString(this.text);
  }
  getType() {
    return Note.TYPE;
  }
}

const PROTOCOL = { protocol: 'test:notes', version: 1 };
const LONG = 'x'.repeat(30_000);
const frame = (kind) => new PacketByteBuf().writeByte(kind);
const hello = (framing = 1) =>
  frame(0).writeBytes(Buffer.from('ASHL')).writeVarInt(framing).writeIdentifier('test:notes').writeVarInt(1).toBytes();
const noteFrame = () => frame(1).writeIdentifier('test:note');
const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 10 });
const closing = (channel) => new Promise((resolve) => channel.closed.on(resolve));

function open(endpoint, options) {
  const channel = new Channel(endpoint, { ...PROTOCOL, ...options });
  onTestFinished(() => channel.close());
  const notes = [];
  channel.on(Note.TYPE, ({ text }) => notes.push(text));
  return Object.assign(channel, { notes, ended: closing(channel) });
}

const PAIRS = {
  async MessagePort(first, second) {
    const { port1, port2 } = new MessageChannel();
    return [open(port1, first), open(port2, second), () => port1.close()];
  },
  async WebSocket(first, second) {
    const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    onTestFinished(() => server.close());
    await once(server, 'listening');
    const socket = new WebSocket(`ws://127.0.0.1:${server.address().port}`);
    const client = open(socket, first);
    return [client, open((await once(server, 'connection'))[0], second), () => socket.terminate()];
  },
};

describe.for(Object.keys(PAIRS))('over a %s', (kind) => {
  const connect = PAIRS[kind];

  test('packets go both ways in order, from before the handshake to the close', async () => {
    const [a, b] = await connect();
    a.send(new Note('early'));
    b.send(new Note('back'));
    await eventually(() => a.notes).toEqual(['back']);
    for (let count = 0; count < 30; count++) a.send(new Note(LONG));
    a.close();
    expect([await a.ended, await b.ended]).toEqual([undefined, undefined]);
    expect(b.notes).toEqual(['early', ...Array(30).fill(LONG)]);
    expect(a.send(new Note('late'))).toBe(false);
  });

  test.for([{ version: 2 }, { protocol: 'test:other' }])('the handshake fails on %o', async (other) => {
    const [a, b] = await connect({}, other);
    a.send(new Note('unheard'));
    for (const end of [a, b]) {
      await expect(end.ready()).rejects.toMatchObject({
        code: 'wrong-version',
        message: expect.stringContaining('test:notes version 1'),
      });
    }
    expect(b.notes).toEqual([]);
  });

  test('a sender that awaits drain() is never far ahead', async () => {
    const [a, b] = await connect({ maxQueuedBytes: 400_000 });
    let lead = 0;
    for (let sent = 1; sent <= 200; sent++) {
      if (!a.send(new Note(LONG))) await a.drain();
      lead = Math.max(lead, sent - b.notes.length);
    }
    await eventually(() => b.notes.length).toBe(200);
    expect(lead).toBe(Math.floor(2 ** 18 / LONG.length));
  });

  test('an unknown type, or a receiver that throws, is reported and the rest arrives', async () => {
    const [a, b] = await connect();
    const failures = [];
    b.failed.on(({ code, message }) => failures.push([code, message]));
    const [unknown, cursed] = ['test:unknown', 'test:cursed'].map((id) => PacketType.create(id, () => ({})));
    b.on(cursed, () => JSON.parse('{'));
    a.send({ getType: () => unknown, write: (buf) => buf.writeInt(1) });
    a.send({ getType: () => cursed, write: () => {} });
    a.send(new Note('after'));
    await eventually(() => b.notes).toEqual(['after']);
    expect(failures).toEqual([
      ['unknown-packet', expect.stringContaining('test:unknown')],
      ['receiver-failed', expect.stringContaining('test:cursed')],
    ]);
  });

  test.for([
    ['too-large', { maxMessageBytes: 1000 }, 1],
    ['too-fast', { maxRate: 2 }, 200],
  ])('both ends hear of %s', async ([code, limit, count]) => {
    const [a, b] = await connect({}, limit);
    for (let sent = 0; sent < count; sent++) a.send(new Note('x'.repeat(1000)));
    expect([await a.ended, await b.ended]).toMatchObject([{ code }, { code }]);
  });

  test('a reason to close reaches the other end, and so does a cut', async () => {
    const [a, b] = await connect();
    await Promise.all([a.ready(), b.ready()]);
    a.close(new AshlarError('bedtime', 'Come back tomorrow.'));
    expect(await b.ended).toMatchObject({ code: 'bedtime', message: 'Come back tomorrow.' });
    const [c, d, cut] = await connect();
    await Promise.all([c.ready(), d.ready()]);
    cut();
    expect(await d.ended).toMatchObject({ code: 'connection-lost' });
  });
});

/** A channel whose other end is a bare port that sends these messages and answers nothing. */
function facing(messages, options) {
  const { port1, port2 } = new MessageChannel();
  for (const message of messages) port2.postMessage(message);
  return Object.assign(open(port1, options), { port: port2 });
}

test.for([
  ['no handshake', [noteFrame().writeString('a').toBytes()], 'bad-handshake'],
  ['newer framing', [hello(2)], 'wrong-version'],
  ['two handshakes', [hello(), hello()], 'bad-packet'],
  ['text', [hello(), 'hello'], 'bad-packet'],
  ['a cut packet', [hello(), noteFrame().writeVarInt(5).toBytes()], 'cut-packet'],
  ['bytes left over', [hello(), noteFrame().writeString('a').writeByte(0).toBytes()], 'bad-packet'],
  ['a receipt for nothing sent', [hello(), frame(2).writeVarInt(9).toBytes()], 'bad-packet'],
  ['silence', [], 'timeout'],
  ['silence after the handshake', [hello()], 'timeout'],
])('closes on %s', async ([, messages, code]) => {
  const channel = facing(messages, code === 'timeout' ? { timeout: 20 } : {});
  expect([(await channel.ended).code, channel.notes]).toEqual([code, []]);
});

test('pings are answered, so an idle channel stays open', async () => {
  const channel = facing([hello(), frame(3).toBytes()]);
  const sent = [];
  channel.port.on('message', (bytes) => sent.push([...bytes]));
  await eventually(() => sent).toEqual([[...hello()], [2, 0]]);
});

test('reads and writes the fixed bytes of version 1', async () => {
  const [HELLO, NOTE] = ['004153484c010a746573743a6e6f74657301', '0109746573743a6e6f74650348c3a9'];
  const [PING, RECEIPT, GOODBYE] = ['03', '020f', '04010466756c6c034e6f2e'];
  const bytesOf = (...messages) => messages.map((hex) => Uint8Array.from(Buffer.from(hex, 'hex')));
  const channel = facing(bytesOf(HELLO, NOTE, PING));
  const sent = [];
  channel.port.on('message', (bytes) => sent.push(Buffer.from(bytes).toString('hex')));
  await eventually(() => sent).toEqual([HELLO, RECEIPT]);
  channel.send(new Note(channel.notes[0]));
  channel.close(new AshlarError('full', 'No.'));
  await eventually(() => sent).toEqual([HELLO, RECEIPT, NOTE, GOODBYE]);
  expect(channel.notes).toEqual(['Hé']);
  const { code, message } = await facing(bytesOf(HELLO, GOODBYE)).ended;
  expect([code, message]).toEqual(['full', expect.stringContaining('No.')]);
});

test('gives up on an end that takes nothing, and releases the sender', async () => {
  const channel = facing([hello()], { maxQueuedBytes: 100_000 });
  await channel.ready();
  while (channel.send(new Note(LONG)));
  const drained = channel.drain();
  for (let count = 0; count < 4; count++) channel.send(new Note(LONG));
  expect([await channel.ended, await drained]).toMatchObject([{ code: 'too-slow' }, undefined]);
});

test('random messages end in an AshlarError or a goodbye, never a hang or a crash', async () => {
  const starts = [[], [1], [2], [4], [...noteFrame().toBytes()]];
  const message = fc.tuple(fc.constantFrom(...starts), fc.uint8Array()).map(([a, b]) => Uint8Array.of(...a, ...b));
  const holds = async (messages) => {
    const channel = facing([hello(), ...messages, Uint8Array.of(4, 0)]);
    channel.failed.on(() => {});
    expect(await channel.ended).toSatisfy((error) => !error || (error instanceof AshlarError && !error.cause));
  };
  await fc.assert(fc.asyncProperty(fc.array(message, { maxLength: 3 }), holds), { seed: 6, numRuns: 1000 });
});

test('mistakes in use are named', () => {
  const channel = facing([]);
  const codeOf = (code) => expect.objectContaining({ code });
  expect(() => channel.on(Note.TYPE, () => {})).toThrow(codeOf('duplicate-receiver'));
  expect(() => channel.send({ text: 'a' })).toThrow(codeOf('bad-argument'));
  expect(() => new Channel('ws://127.0.0.1', PROTOCOL)).toThrow(codeOf('bad-option'));
  expect(() => new Channel(channel.port, { protocol: 'a:b' })).toThrow(/version is undefined/);
  expect(() => PacketType.create('Note', () => {})).toThrow(codeOf('bad-identifier'));
});
