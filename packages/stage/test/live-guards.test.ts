import { once } from 'node:events';
import { get } from 'node:http';
import { connect } from 'node:net';
import { Channel } from '@ashlar/net';
import { serveLiveWorld } from '@ashlar/stage/node';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import {
  begin,
  CLAY,
  contentOf,
  eventually,
  join,
  joinByHand,
  LAMP,
  next,
  packet,
  row,
  serve,
} from './live-fixture.ts';

/** The status with which a server answers a request for a socket. */
function knock(url, headers = {}) {
  return new Promise((resolve, reject) => {
    const socket = new WebSocket(url, { headers }).on('error', reject);
    socket.on('unexpected-response', (_, response) => resolve(response.resume().statusCode));
    socket.on('open', () => resolve(101, socket.terminate()));
  });
}

describe('who gets in', () => {
  // Only Linux has a second loopback address without setting one up.
  test.runIf(process.platform === 'linux')('it binds to 127.0.0.1 alone, unless told another address', async () => {
    const { hostname, port } = new URL((await serve()).socketUrl);
    expect(hostname).toBe('127.0.0.1');
    // The same port is free on the other address, which it would not be had the first taken them all.
    const other = await serve({ host: '127.0.0.2', port: Number(port) });
    expect([new URL(other.socketUrl).host, await knock(other.socketUrl)]).toEqual([`127.0.0.2:${port}`, 101]);
  });

  test('the socket wants the token, which is new each time', async () => {
    const [url, other] = [(await serve()).socketUrl, (await serve()).socketUrl];
    const [base, token] = url.split('?token=');
    expect(token).toMatch(/^[0-9a-f]{32}$/);
    const queries = ['', '?token=', `?token=${token.slice(1)}`, `?token=${token}0`, new URL(other).search];
    expect(await Promise.all(queries.map((query) => knock(base + query)))).toEqual(queries.map(() => 401));
    expect([await knock(url), await knock(url.replace('/live', '/else'))]).toEqual([101, 404]);
    const refused = begin(base + new URL(other).search).ready();
    await expect(refused).rejects.toMatchObject({ code: 'cannot-connect', message: expect.stringContaining('401') });
    expect(() => begin(base)).toThrow(/token/);
  });

  test('a foreign Origin or Host is refused, token or not', async () => {
    const server = await serve({ origins: ['http://friend.invalid/'], onRequest: (_, response) => response.end() });
    const { host, port } = new URL(server.socketUrl);
    const cases = [
      [{ origin: `http://${host}` }, 101],
      [{ origin: `http://localhost:${port}`, host: `localhost:${port}` }, 101],
      [{ origin: 'http://friend.invalid' }, 101],
      [{ origin: 'http://elsewhere.invalid' }, 403],
      [{ origin: 'http://127.0.0.1:1' }, 403],
      [{ origin: 'null' }, 403],
      [{ host: 'elsewhere.invalid' }, 403],
      [{ host: `localhost.elsewhere.invalid:${port}` }, 403],
      [{ host: `elsewhere.invalid:${port}`, origin: `http://elsewhere.invalid:${port}` }, 403],
    ];
    for (const [headers, status] of cases)
      expect([headers, await knock(server.socketUrl, headers)]).toEqual([headers, status]);
    const statusOf = (headers) =>
      new Promise((resolve) => get(server.pageUrl, { headers }, (response) => resolve(response.resume().statusCode)));
    expect([await statusOf({}), await statusOf({ host: 'elsewhere.invalid' })]).toEqual([200, 403]);
  });

  test('a full server refuses, until a place is free', async () => {
    const server = await serve({ limits: { maxClients: 2 } });
    const [first] = await Promise.all([join(server.socketUrl), join(server.socketUrl)]);
    expect(await knock(server.socketUrl)).toBe(503);
    first.close();
    await next(server.left);
    expect(await knock(server.socketUrl)).toBe(101);
  });

  test.for([{ host: '' }, { token: 'short' }, { origins: ['*'] }, { limits: { maxClients: 0 } }])(
    '%o is no option',
    async (options) => {
      await expect(serveLiveWorld(row(1), options)).rejects.toMatchObject({ code: 'bad-option' });
    },
  );

  test.for([-1, 1.5, 'no port'])('%o is no port', async (port) => {
    await expect(serve({ port })).rejects.toMatchObject({ code: 'bad-port' });
  });

  test.for([{ focus: {} }, { focus: [1, 2] }, { focus: 3 }, { timeout: '5000' }])(
    '%o is no option of a client',
    async (options) => {
      const server = await serve();
      expect(() => begin(server.socketUrl, options)).toThrow(expect.objectContaining({ code: 'bad-option' }));
    },
  );
});

describe('a bad client is dropped, and the others go on', () => {
  const say = (text) => (buf) => buf.writeString(text);
  const repeat = (count, act) => Array.from({ length: count }, act);

  test.for([
    ['a message past 1 MiB', /payload/, ({ socket }) => socket.send(Buffer.alloc(2 ** 20 + 1))],
    ['a flood', /More than 200 messages/, ({ send }) => repeat(2000, () => send('edit', (buf) => buf.writeVarInt(0)))],
    ['a flood of pings', /More than 200 messages/, ({ socket }) => repeat(2000, () => socket.send(Uint8Array.of(3)))],
    ['text', /not binary/, ({ socket }) => socket.send('hello')],
    ['a cut packet', /is cut/, ({ send }) => send('edit', (buf) => buf.writeVarInt(1).writeInt(0))],
    ['too many edits at once', /limit of 2048/, ({ send }) => send('edit', (buf) => buf.writeVarInt(2 ** 30))],
    ['a second join', /only once/, ({ send }) => send('join', (buf) => buf.writeBoolean(false))],
    ['a request before joining', /join first/, ({ send }) => send('say', say('hi')), { joins: false }],
    ['another version', /version 1.*version 2/, () => {}, { version: 2 }],
    ['a vanishing', /was lost/, ({ socket }) => socket.terminate()],
  ])('%s', async ([, reason, misbehave, options]) => {
    const server = await serve();
    const good = await join(server.socketUrl, { name: 'Good', reconnect: false });
    const left = next(server.left);
    misbehave(await joinByHand(server, options));
    expect((await left)[1].message).toMatch(reason);
    await good.setBlock(0, 0, 0, LAMP);
    expect(server.players).toEqual(['Good']);
  });

  test('one that stops reading', async () => {
    const server = await serve({ limits: { timeout: 1000 } });
    const good = await join(server.socketUrl, { reconnect: false });
    (await joinByHand(server)).socket.pause();
    expect(await next(server.left)).toMatchObject(['Hand', { code: 'timeout' }]);
    await good.say('still here');
  });

  test('one for which too much waits', async () => {
    const server = await serve({ limits: { maxQueuedBytes: 300_000 } });
    const good = await join(server.socketUrl, { reconnect: false });
    (await joinByHand(server)).socket.pause();
    const left = next(server.left);
    while (server.players.length > 1) {
      repeat(100, () => server.say('€'.repeat(256)));
      await good.say('keeping up');
    }
    expect([await left, good.status]).toMatchObject([['Hand', { code: 'too-slow' }], 'live']);
  });

  test('one that breaks off its request for a socket', async () => {
    const server = await serve();
    const socket = connect(Number(new URL(server.socketUrl).port), '127.0.0.1');
    await once(socket, 'connect');
    socket.write('GET /live HTTP/1.1\r\nHost: localhost\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n');
    socket.resetAndDestroy();
    expect((await join(server.socketUrl)).status).toBe('live');
  });

  test('seeded random packets', async () => {
    const server = await serve();
    const good = await join(server.socketUrl, { reconnect: false });
    const failures = [];
    server.failed.on((error) => failures.push(error));
    const bytes = fc
      .uint8Array({ maxLength: 30, max: 3 })
      .chain((small) => fc.oneof(fc.constant(small), fc.uint8Array()));
    const packets = fc.tuple(fc.constantFrom('focus', 'edit', 'say', 'set_hud'), bytes);
    for (const [name, body] of fc.sample(packets, { seed: 6, numRuns: 100 })) {
      const { send, channel } = await joinByHand(server);
      send(name, (buf) => buf.writeBytes(body));
      channel.close();
      await next(server.left);
    }
    await good.say('still here');
    expect([failures, contentOf(good)]).toEqual([[], contentOf(server)]);
  });
});

test('an unknown packet is skipped, and reported once for each client', async () => {
  const server = await serve();
  const failures = [];
  server.failed.on(({ message }) => failures.push(message));
  const { send, replies } = await joinByHand(server);
  for (const name of ['dance', 'sing', 'focus']) send(name, (buf) => buf.writeBoolean(false));
  await eventually(() => [replies, failures]).toEqual([[undefined], [expect.stringContaining('live:dance')]]);
});

test('a LiveClient keeps to the rate, however it is called', async () => {
  const server = await serve({ limits: { maxRate: 20 } });
  const client = await join(server.socketUrl, { reconnect: false });
  await Promise.all(Array.from({ length: 25 }, (_, line) => client.say(`${line}`)));
  expect(client.hud.chat.at(-1).text).toBe('24');
});

test('edits never pile up for a client that is behind, and it catches up', async () => {
  const server = await serve({ limits: { maxQueuedBytes: 400_000 } });
  const client = await join(server.socketUrl, { reconnect: false });
  // 2.6 MB of changes, before the client can read one.
  for (let edit = 0; edit < 200_000; edit++) server.setBlock(edit % 31, edit % 13, 0, edit % 2 ? CLAY : LAMP);
  await eventually(() => contentOf(client) === contentOf(server)).toBe(true);
  expect(client.status).toBe('live');
});

test.for([
  ['a run past the end', (buf) => buf.writeVarInt(2).writeShort(0).writeVarInt(4097).writeVarInt(0), 'bad-packet'],
  ['a run of nothing', (buf) => buf.writeVarInt(2).writeShort(0).writeVarInt(0).writeVarInt(0), 'bad-packet'],
  ['an unknown state', (buf) => buf.writeVarInt(1).writeVarInt(7), 'unknown-block'],
])('a client leaves a server that sends %s', async ([, write, code]) => {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  onTestFinished(() => server.close());
  await once(server, 'listening');
  const client = begin(`ws://127.0.0.1:${server.address().port}/live?token=any`, { reconnect: false });
  const channel = new Channel((await once(server, 'connection'))[0], { protocol: 'ashlar:live', version: 1 });
  channel.failed.on(() => {});
  // No bounds, sections, states, biomes or chat.
  const rest = new Uint8Array(5);
  channel.send(
    packet('welcome', (buf) => buf.writeString('World').writeString('You').writeDouble(200).writeBytes(rest)),
  );
  channel.send(packet('section', (buf) => write(buf.writeBytes(new Uint8Array(12))).writeBoolean(false)));
  await expect(client.ready()).rejects.toMatchObject({ code });
});
