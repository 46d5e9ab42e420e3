import { AshlarError, Object3D } from '@ashlar/core';
import { LiveModel } from '@ashlar/stage/live';
import { serveLiveWorld } from '@ashlar/stage/node';
import fc from 'fast-check';
import { assert, describe, expect, onTestFinished, test } from 'vitest';
import {
  begin,
  CLAY,
  contentOf,
  eventually,
  join,
  joinByHand,
  LAMP,
  next,
  relayTo,
  row,
  STATES,
  serve,
} from './live-fixture.ts';

const coordinate = fc.integer({ min: -20, max: 20 });
const edits = (count, seed) =>
  fc.sample(fc.tuple(coordinate, coordinate, coordinate, fc.constantFrom('air', CLAY, LAMP)), { numRuns: count, seed });

describe('streaming', () => {
  test('a client gets the states and blocks as they were given, by either address', async () => {
    const named = Array.from({ length: 300 }, (_, index) => ({ key: `minecraft:sign[rotation=${index}]` }));
    const indices = Uint16Array.from({ length: 4096 }, (_, cell) => cell % 300);
    const sections = [
      { position: [-62_500_000, 200, 3], palette: named.map((_, index) => 3 + index), indices },
      { position: [0, -1, 0], palette: [2] },
    ];
    const server = await serve({}, { states: [...STATES, ...named], sections });
    for (const url of [server.socketUrl, server.pageUrl]) {
      const { world } = await join(url);
      expect(world.states).toEqual([...STATES, ...named]);
      expect(new Set(world.snapshot().sections)).toEqual(new Set(sections));
      expect([world.getBlock(-1e9 + 1, 3201, 50), world.getBlock(15, -1, 0)]).toEqual([named[289].key, LAMP]);
    }
  });

  test('sections come nearest first', async () => {
    const server = await serve({}, row(6));
    const client = await join(server.socketUrl, { focus: [70, 0, 0] });
    expect(client.world.snapshot().sections.map(({ position }) => position[0])).toEqual([4, 3, 5, 2, 1, 0]);
  });

  test('the order follows a focus that moves meanwhile', async () => {
    const server = await serve({ limits: { maxRate: 1e6 } }, row(1000));
    const client = begin(server.socketUrl, { focus: [0, 0, 0] });
    const shares = [];
    client.progressed.on((share) => {
      shares.push(share);
      client.focus = [1e5, 0, 0];
    });
    await client.ready();
    const order = client.world.snapshot().sections.map(({ position }) => position[0]);
    expect([order[0], order[order.indexOf(999) + 1]]).toEqual([0, 998]);
    expect(shares).toEqual(order.map((_, index) => (index + 1) / 1000));
  });

  test('seeded edits from the server and two clients converge, also for one that joins amid them', async () => {
    const blocks = row(2);
    const before = structuredClone(blocks);
    const server = await serve({}, blocks);
    const clients = await Promise.all([join(server.socketUrl), join(server.socketUrl)]);
    const made = clients.flatMap((client, seed) => edits(5000, seed).map((edit) => client.setBlock(...edit)));
    clients.push(begin(server.socketUrl));
    for (const edit of edits(5000, 2)) server.setBlock(...edit);
    await Promise.all(made);
    for (const client of clients) await eventually(() => contentOf(client) === contentOf(server)).toBe(true);
    expect(contentOf(server).split('\n')).toHaveLength(4 ** 3 + 1);
    expect(blocks).toEqual(before);
  });

  test('an edit is there when its promise resolves, and everyone hears of it once', async () => {
    const server = await serve();
    const [author, other] = await Promise.all([join(server.socketUrl), join(server.socketUrl)]);
    const heard = [server, author, other].map(({ world }) => {
      const changes = [];
      world.blockChanged.on((...change) => changes.push(change.join(' ')));
      return changes;
    });
    await author.setBlock(1, 0, 0, 'air');
    await author.setBlock(1, 0, 0, 'air');
    await author.setBlock(-3, 99, 5, 'lamp[lit=true,color=red]');
    expect([author.world.getBlock(1, 0, 0), author.world.getBlock(-3, 99, 5)]).toEqual(['air', LAMP]);
    await eventually(() => heard).toEqual(Array(3).fill(['1 0 0 air', `-3 99 5 ${LAMP}`]));
  });

  test('a model follows its client', async () => {
    const server = await serve({}, { states: STATES, sections: [] });
    const client = begin(server.socketUrl);
    const model = new LiveModel(client);
    onTestFinished(() => model.dispose());
    await client.ready();
    const meshed = next(model.meshed);
    await Promise.all([client.setBlock(15, 0, 0, CLAY), client.setBlock(16, 0, 0, CLAY), meshed]);
    await model.done();
    expect(model.children.map(({ quads }) => quads.quadCount)).toEqual([10]);
  });

  test('a model that was disposed of refuses use, and its client goes on', async () => {
    const client = await join((await serve()).socketUrl);
    const model = new LiveModel(client);
    const scene = new Object3D().add(model);
    const waiting = model.done();
    model.dispose();
    model.dispose();
    await expect(waiting).rejects.toBeInstanceOf(AshlarError);
    for (const use of [() => model.done(), () => model.mesher.done(), async () => scene.add(model)]) {
      await expect(use(), String(use)).rejects.toMatchObject({ code: 'disposed' });
    }
    await client.setBlock(0, 0, 0, LAMP);
    expect([scene.children, client.joined.listenerCount]).toEqual([[], 0]);
  });
});

test('HUD state, players and chat reach those who are there and those who come', async () => {
  const server = await serve();
  const bot = await join(server.socketUrl, { name: ' Mason\u202e' });
  expect(bot.hud.hotbar.slots).toMatchObject([
    { id: CLAY, color: '#b5654a' },
    { id: LAMP, color: '#ff0000' },
  ]);
  server.setHud({ health: { value: 7 }, food: { value: 1 }, hotbar: undefined });
  await bot.setHud({ food: null, title: { text: 'Go' } });
  for (let line = 1; line <= 20; line++) server.say(`Line ${line}`);
  await bot.say('two\nlines\x1b[2J');
  const late = await join(server.socketUrl);
  const chat = Array.from({ length: 19 }, (_, line) => ({ id: line + 2, text: `Line ${line + 2}` }));
  chat.push({ id: 21, sender: 'Mason', text: 'two lines [2J' });
  const players = [{ name: 'Mason' }, { name: 'Player 2' }];
  await eventually(() => [bot.hud, late.hud]).toEqual(
    Array(2).fill({ health: { value: 7 }, title: { text: 'Go' }, chat, players }),
  );
  late.close();
  expect([await next(server.left), server.players]).toEqual([['Player 2', undefined], ['Mason']]);
});

test('bad requests are refused by name, change nothing, and leave the client connected', async () => {
  const server = await serve({ limits: { maxNewSections: 1 } });
  const bot = await join(server.socketUrl);
  await bot.setHud({ custom: 'x'.repeat(20_000) });
  const refusals = [
    [() => bot.setBlock(0, 0, 0, 'gold'), 'unknown-block'],
    [() => bot.setBlock(0.5, 0, 0, CLAY), 'bad-position'],
    [() => Promise.all([bot.setBlock(0, 16, 0, CLAY), bot.setBlock(0, 32, 0, CLAY)]), 'world-full'],
    [() => bot.say('x'.repeat(257)), 'bad-text'],
    [() => bot.setHud([]), 'bad-hud'],
    [() => bot.setHud({ title: { text: 'x'.repeat(20_000) } }), 'bad-hud'],
  ];
  for (const [request, code] of refusals) await expect(request()).rejects.toMatchObject({ code });

  const { send, replies } = await joinByHand(server);
  const edit = (x, key) => (buf) => buf.writeVarInt(1).writeInt(x).writeInt(0).writeInt(0).writeString(key);
  send('edit', edit(2e9, CLAY));
  send('edit', edit(0, 'gold'));
  send('say', (buf) => buf.writeString('\n'));
  for (const json of ['{', 'null', `{"a":${'['.repeat(16_000)}${']'.repeat(16_000)}}`]) {
    send('set_hud', (buf) => buf.writeString(json));
  }
  send('edit', edit(0, 'air'));
  await eventually(() => replies).toEqual([
    'bad-position',
    'unknown-block',
    'bad-text',
    'bad-hud',
    'bad-hud',
    'bad-hud',
    undefined,
  ]);
  expect([contentOf(server) === contentOf(await serve()), bot.status, bot.hud.title]).toEqual([
    true,
    'live',
    undefined,
  ]);
  await expect(serveLiveWorld(undefined)).rejects.toMatchObject({ code: 'not-blocks' });
});

test("a script's listener that throws is reported, and the edit stands", async () => {
  const server = await serve();
  const bot = await join(server.socketUrl);
  server.world.blockChanged.on(() => server.setBlock(0, 0, 0, 'gold'));
  const [[error]] = await Promise.all([next(server.failed), bot.setBlock(0, 0, 0, LAMP)]);
  expect([error.code, error.cause.code, bot.world.getBlock(0, 0, 0)]).toEqual([
    'listener-failed',
    'unknown-block',
    LAMP,
  ]);
});

test('whichever signal it listens to, a listener that throws is reported in one way', async () => {
  const server = await serve();
  const client = begin(server.socketUrl, { reconnect: false });
  const reported = new Set();
  const signalsOf = new Map([
    [server, ['joined', 'chatted', 'left']],
    [client, ['joined', 'progressed', 'hudChanged', 'chatted', 'disconnected']],
  ]);
  for (const [side, names] of signalsOf) {
    side.failed.on(({ code }) => reported.add(code));
    for (const name of names) side[name].on(() => assert.fail(name));
  }
  await client.ready();
  await client.say('Hello');
  const failure = next(client.failed);
  await server.close();
  expect([(await failure)[0].cause.message, [...reported]]).toEqual(['disconnected', ['listener-failed']]);
});

test('a client that a listener closes while it catches up stays closed', async () => {
  const token = 'the same both times';
  const first = await serve({ token });
  const client = await join(first.socketUrl);
  await Promise.all([next(client.disconnected), first.close()]);
  client.world.blockChanged.on(() => client.close());
  const ready = client.ready().catch((error) => error.code);
  await serve({ token, port: Number(new URL(first.socketUrl).port) }, row(1));
  expect([await ready, client.status]).toEqual(['closed', 'closed']);
  await expect(client.say('Hello')).rejects.toMatchObject({ code: 'closed' });
});

describe('a client comes back by itself', () => {
  test('after a cut, under its name, to all that it missed', async () => {
    const server = await serve();
    const relay = await relayTo(server);
    const client = await join(relay.url);
    const changes = [];
    client.world.blockChanged.on((...change) => changes.push(change));
    const unanswered = client.say('lost');
    relay.cut();
    await expect(unanswered).rejects.toMatchObject({ code: 'not-connected' });
    server.setBlock(1, 0, 0, 'air');
    server.setBlock(50, 50, 50, LAMP);
    server.setHud({ sleep: 1 });
    server.say('missed');
    await expect(client.setBlock(0, 0, 0, CLAY)).rejects.toMatchObject({ code: 'not-connected' });
    expect((await next(client.disconnected))[0].code).toBe('cannot-connect');
    relay.mend();
    await client.ready();
    expect(changes).toEqual([
      [1, 0, 0, 'air'],
      [50, 50, 50, LAMP],
    ]);
    expect(client.hud).toMatchObject({ sleep: 1, chat: [{ text: 'missed' }], players: [{ name: 'Player 1' }] });
  });

  test('when the line goes silent', async () => {
    const server = await serve();
    const relay = await relayTo(server);
    const client = await join(relay.url, { timeout: 1000 });
    relay.stall();
    server.setBlock(0, 0, 0, LAMP);
    expect((await next(client.disconnected))[0].code).toBe('timeout');
    await client.ready();
    expect(client.world.getBlock(0, 0, 0)).toBe(LAMP);
  });

  test.for([
    ['a smaller world', row(1)],
    ['other states', row(1, [STATES[2], STATES[1]])],
  ])('to a server that was started again with %s', async ([, blocks]) => {
    const token = 'the same both times';
    const first = await serve({ token }, row(3));
    const [client, guest] = await Promise.all([join(first.socketUrl), join(first.socketUrl, { reconnect: false })]);
    await Promise.all([next(client.disconnected), next(guest.disconnected), first.close()]);
    const second = await serve({ token, port: Number(new URL(first.socketUrl).port) }, blocks);
    await client.ready();
    expect(contentOf(client)).toBe(contentOf(second));
    await expect(guest.ready()).rejects.toMatchObject({ code: 'server-closed' });
  });
});
