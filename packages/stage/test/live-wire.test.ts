// Version 1 of the protocol, spelled out from docs/live.md. These bytes never change: both ends are held to them.
import { on, once } from 'node:events';
import { describe, expect, onTestFinished, test } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { begin, CLAY, LAMP, STATES, serve } from './live-fixture.ts';

/** Hexadecimal, with ASCII between single quotes. */
const bytesOf = (text) =>
  Buffer.concat(
    text.split("'").map((part, at) => Buffer.from(...(at % 2 ? [part] : [part.replace(/\s/g, ''), 'hex']))),
  );

const [ZERO, HALF, ONE, TWO, NINE, SIXTEEN] = ['0000', '3fe0', '3ff0', '4000', '4022', '4030'].map((top) =>
  top.padEnd(16, '0'),
);
const RATE = '4069000000000000';
const HELLO = "00 'ASHL' 01 0b'ashlar:live' 01";
const [PING, RECEIPT] = [3, 2];
const DONE = ['server', "01 0a'live:reply' 00"];
const GREETING = [
  ['server', HELLO],
  ['client', HELLO],
  ['client', "01 09'live:join' 01 03'Ann'"],
];
const COMPANY = [
  ['server', "01 08'live:hud' 02'{}'"],
  ['server', "01 0c'live:players' 01 03'Ann'"],
];

const CUBES = {
  blocks: {
    states: STATES,
    sections: [{ position: [0, 0, 0], palette: [0, 1], indices: new Uint8Array(4096).fill(1, 1, 2) }],
  },
  focus: [1, 2, 9],
  async act(client) {
    await client.setBlock(-2, 300, 5, LAMP);
    await client.say('Hé');
    await client.setHud({ sleep: 1 });
    expect([client.world.getBlock(1, 0, 0), client.world.getBlock(-2, 300, 5)]).toEqual([CLAY, LAMP]);
    expect(client.world.states).toEqual(STATES);
    const chat = [
      { id: 1, text: 'Open' },
      { id: 2, sender: 'Ann', text: 'Hé' },
    ];
    expect(client.hud).toEqual({ sleep: 1, players: [{ name: 'Ann' }], chat });
  },
  messages: [
    ...GREETING,
    [
      'server',
      `01 0c'live:welcome' 04'Yard' 03'Ann' ${RATE}  01 ${ONE} ${ZERO} ${ZERO} ${TWO} ${ONE} ${ONE}  01
       03  03'air' 00  04'clay' 01 01 07'#b5654a' 00 00
           18'lamp[color=red,lit=true]' 01 00 ${ONE} ${ZERO} ${ZERO} 01 ${HALF} 01 ${NINE}
       00  01 01 00 04'Open'`,
    ],
    ...COMPANY,
    ['client', `01 0a'live:focus' 01 ${ONE} ${TWO} ${NINE}`],
    ['server', "01 0c'live:section' 00000000 00000000 00000000  02 00 01  01 00  01 01  fe1f 00  00"],
    ['server', "01 0b'live:loaded'"],
    DONE,
    ['client', "01 09'live:edit' 01 fffffffe 0000012c 00000005 18'lamp[color=red,lit=true]'"],
    ['server', "01 0c'live:changes' 01 fffffffe 0000012c 00000005 02"],
    ['server', "01 0c'live:section' ffffffff 00000012 00000000  02 00 02  de18 00  01 01  a107 00  00"],
    DONE,
    ['client', "01 08'live:say' 03 48c3a9"],
    ['server', "01 09'live:chat' 02 01 03'Ann' 03 48c3a9"],
    DONE,
    ['client', `01 0c'live:set_hud' 0b'{"sleep":1}'`],
    ['server', `01 08'live:hud' 0b'{"sleep":1}'`],
    DONE,
  ],
};

const GAME = {
  blocks: {
    states: [{ key: 'air' }, { key: 'mod:ice' }],
    biomes: ['mod:bog', 'mod:fen'],
    sections: [{ position: [0, 0, 0], palette: [1], biomes: new Uint16Array(64).fill(1, 16) }],
  },
  async act(client) {
    await client.setBlock(1, 2, 3, 'mod:tar');
    expect([client.world.getBlock(0, 0, 0), client.world.getBlock(1, 2, 3)]).toEqual(['mod:ice', 'mod:tar']);
    const { biomes, sections } = client.world.snapshot();
    expect([biomes, sections[0].biomes]).toEqual([GAME.blocks.biomes, GAME.blocks.sections[0].biomes]);
  },
  messages: [
    ...GREETING,
    [
      'server',
      `01 0c'live:welcome' 04'Yard' 03'Ann' ${RATE}  01 ${ZERO.repeat(3)} ${SIXTEEN.repeat(3)}  01
       02 03'air' 00 07'mod:ice' 00  01 02 07'mod:bog' 07'mod:fen'  01 01 00 04'Open'`,
    ],
    ...COMPANY,
    ['client', "01 0a'live:focus' 00"],
    ['server', "01 0c'live:section' 00000000 00000000 00000000  01 01  01 10 00 30 01"],
    ['server', "01 0b'live:loaded'"],
    DONE,
    ['client', "01 09'live:edit' 01 00000001 00000002 00000003 07'mod:tar'"],
    ['server', "01 0b'live:states' 01 07'mod:tar'"],
    ['server', "01 0c'live:changes' 01 00000001 00000002 00000003 02"],
    DONE,
  ],
};

/** Sends one side's messages, and expects the other's. Pings and receipts come when they will. */
async function play(side, socket, messages) {
  const incoming = on(socket, 'message');
  if (socket.readyState !== WebSocket.OPEN) await once(socket, 'open');
  async function receive() {
    const [bytes] = (await incoming.next()).value;
    return [PING, RECEIPT].includes(bytes[0]) ? receive() : bytes;
  }
  for (const [sender, text] of messages) {
    if (sender === side) socket.send(bytesOf(text));
    else expect((await receive()).toString('hex'), text).toBe(bytesOf(text).toString('hex'));
  }
}

/** A client, and the playing of a server's part to it. */
async function playToClient(messages, focus) {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  onTestFinished(() => server.close());
  await once(server, 'listening');
  const played = once(server, 'connection').then(([socket]) => play('server', socket, messages));
  return [begin(`ws://127.0.0.1:${server.address().port}/live?token=any`, { name: 'Ann', focus }), played];
}

describe.for([
  ['cubes', CUBES],
  ["the game's blocks", GAME],
])('version 1, in a world of %s', ([, { blocks, focus, act, messages }]) => {
  test('is what a server speaks', async () => {
    const server = await serve({ name: 'Yard' }, blocks);
    server.setHud({ hotbar: null });
    server.say('Open');
    const socket = new WebSocket(server.socketUrl);
    onTestFinished(() => socket.terminate());
    await play('client', socket, messages);
  });

  test('is what a client speaks', async () => {
    const [client, played] = await playToClient(messages, focus);
    await Promise.all([played, client.ready().then(() => act(client))]);
  });
});

test("a client reads version 1's refusal", async () => {
  const refusal = ['server', "01 0a'live:reply' 01 0a'world-full' 03'No.'"];
  const [client, played] = await playToClient([...GAME.messages.slice(0, -3), refusal]);
  const edit = client.ready().then(() => client.setBlock(1, 2, 3, 'mod:tar'));
  await Promise.all([played, expect(edit).rejects.toMatchObject({ code: 'world-full', message: 'No.' })]);
});

test('a client refuses a server of version 2', async () => {
  const [client] = await playToClient([['server', "00 'ASHL' 01 0b'ashlar:live' 02"]]);
  await expect(client.ready()).rejects.toMatchObject({ code: 'wrong-version', message: expect.stringMatching(/2/) });
});
