import { AshlarError } from '@ashlar/core';
import type { Channel } from '@ashlar/net';
import type { Message } from '../message.ts';
import { MAX_NAME, toClient, toServer } from '../protocol.ts';
import { cleanLine } from '../user-text.ts';
import type { Feed } from './feed.ts';
import type { Room } from './room.ts';

/** Answers one client for as long as its channel is open. `joined` gets its name. */
export function attend(channel: Channel, room: Room, joined: (name: string) => void): void {
  let feed: Feed | undefined;
  const outOfTurn = (): void => channel.close(new AshlarError('bad-packet', 'Send live:join first, and only once.'));

  toServer.join.on(channel, (name) => {
    if (feed) return outOfTurn();
    const refusal = attempt(() => {
      feed = room.enter(channel, name === undefined ? undefined : cleanLine('The name', name, MAX_NAME));
    });
    if (refusal) channel.close(refusal);
    const entered = feed && room.players.get(feed);
    if (entered) joined(entered);
  });

  function answer<Value>(request: Message<Value>, work: (value: Value, from: Feed) => void): void {
    request.on(channel, (value) => {
      const from = feed;
      if (!from) return outOfTurn();
      channel.send(toClient.reply.of(attempt(() => work(value, from))));
    });
  }
  answer(toServer.focus, (point, from) => from.focusOn(point?.every(Number.isFinite) ? point : room.middle));
  answer(toServer.edit, (edits, from) => room.edit(edits, from));
  answer(toServer.say, (text, from) => room.say(text, room.players.get(from)));
  answer(toServer.setHud, (change) => room.setHud(change));
}

function attempt(work: () => void): AshlarError | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof AshlarError) return error;
    throw error;
  }
}
