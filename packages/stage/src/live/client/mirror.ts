import { AshlarError } from '@ashlar/core';
import type { Channel } from '@ashlar/net';
import type { LiveWorld } from '../live-world.ts';
import { toClient, type Welcome } from '../protocol.ts';

interface MirrorEvents {
  /** The share of the sections that has come. */
  progressed(share: number): void;
  loaded(): void;
}

/**
 * Makes a world follow one connection. What an earlier one left stays in sight until it is replaced, and what the
 * server has not sent by the end is cleared. `announce` says whether those differences count as changes.
 */
export function mirror(
  channel: Channel,
  world: LiveWorld,
  { states, biomes, sectionCount }: Welcome,
  announce: boolean,
  events: MirrorEvents,
): void {
  const known = world.states.length;
  const isSame = JSON.stringify([states.slice(0, known), biomes]) === JSON.stringify([world.states, world.biomes]);
  const sameStates = isSame && world.generation > 0 && states.slice(known).every(({ cube }) => !cube);
  if (sameStates) world.addStates(states.slice(known).map(({ key }) => key));
  else world.reset(states, biomes);
  const stale = new Set(world.sections.values());
  let [received, isLoaded] = [0, false];

  /** A block that fits no state or place means that the copy can no longer be trusted. */
  const strictly =
    <Value>(apply: (value: Value) => void) =>
    (value: Value): void => {
      try {
        apply(value);
      } catch (error) {
        if (!(error instanceof AshlarError)) throw error;
        channel.close(error);
      }
    };

  toClient.states.on(channel, (keys) => world.addStates(keys));
  toClient.section.on(
    channel,
    strictly((data) => {
      stale.delete(world.setSection(data, isLoaded || (announce && sameStates)));
      if (!isLoaded && ++received < sectionCount) events.progressed(received / sectionCount);
    }),
  );
  toClient.changes.on(
    channel,
    strictly((changes) => {
      const made = changes.filter(({ position, state }) => world.set(position, state));
      for (const { position, state } of made) world.tell(position, state);
    }),
  );
  toClient.loaded.on(channel, () => {
    for (const { position } of stale) world.setSection({ position, palette: [world.air] }, announce);
    stale.clear();
    isLoaded = true;
    events.loaded();
  });
}
