import { AshlarError, type BlocksData, type Bounds, Signal } from '@ashlar/core';
import type { Channel } from '@ashlar/net';
import { summarizeBlocks } from '../../block-summary.ts';
import { announce, type Failures } from '../announce.ts';
import { checkPosition, type Position } from '../live-section.ts';
import { LiveWorld } from '../live-world.ts';
import { CHAT_HISTORY, type ChatMessage, type Edit, MAX_CHAT, MAX_EDITS, MAX_STATES, toClient } from '../protocol.ts';
import { AIR } from '../state-keys.ts';
import { cleanLine, hudJson, mergeHud } from '../user-text.ts';
import { Feed, type PlacedChange } from './feed.ts';
import { firstHud } from './first-hud.ts';
import type { LiveLimits } from './limits.ts';

/** States are never forgotten, and every newcomer is sent them all. */
const MAX_NEW_STATES = 8192;

/** All that the clients of one server share: the blocks, the HUD's state and the chat. It knows nothing of sockets. */
export class Room {
  readonly failed: Failures = new Signal();
  readonly world = new LiveWorld(this.failed);
  /** With each one's name. */
  readonly players = new Map<Feed, string>();
  readonly chatted = new Signal<[message: ChatMessage]>();
  /** The middle of the world as it was given. */
  readonly middle: Position;

  readonly #name: string;
  readonly #limits: LiveLimits;
  readonly #bounds: Bounds | undefined;
  readonly #maxSections: number;
  readonly #maxStates: number;
  #hud: string;
  #chat: ChatMessage[] = [];
  #unsent: PlacedChange[] = [];
  #arrivals = 0;

  constructor(blocks: BlocksData, name: string, limits: LiveLimits) {
    this.world.reset(blocks.states, blocks.biomes);
    for (const section of blocks.sections) this.world.setSection(section);
    const [summary, bounds] = summarizeBlocks(blocks);
    const mean = (axis: number): number => (bounds ? (bounds.min[axis] + bounds.max[axis]) / 2 : 0);
    this.middle = [mean(0), mean(1), mean(2)];
    this.#name = name;
    this.#limits = limits;
    this.#bounds = bounds;
    this.#maxSections = this.world.sections.size + limits.maxNewSections;
    this.#maxStates = Math.min(this.world.states.length + MAX_NEW_STATES, MAX_STATES - 1);
    this.#hud = hudJson(firstHud(blocks.states, summary));
  }

  enter(channel: Channel, name: string | undefined): Feed {
    const { states, sections, biomes } = this.world;
    this.#arrivals++;
    const player = name ?? `Player ${this.#arrivals}`;
    const facts = { world: this.#name, maxRate: this.#limits.maxRate, bounds: this.#bounds, chat: this.#chat };
    channel.send(toClient.welcome.of({ ...facts, player, states, biomes, sectionCount: sections.size }));
    const feed = new Feed(channel, sections.values());
    feed.update('hud', toClient.hud.of(this.#hud));
    if (!channel.isClosed) this.players.set(feed, player);
    this.#listPlayers();
    channel.closed.on(() => this.players.delete(feed) && this.#listPlayers());
    return feed;
  }

  /** Makes all of the edits or none. Those of the server's own script are gathered until it yields. */
  edit(edits: readonly Edit[], author?: Feed): void {
    const { world } = this;
    const asked = edits.map(({ position, key }) => ({ position: checkPosition(position), key: world.keyOf(key) }));
    const outside = asked.filter(({ position, key }) => key !== AIR && !world.sectionOf(position));
    const added = new Set(outside.map(({ position }) => position.map((value) => value >> 4).join()));
    if (world.sections.size + added.size > this.#maxSections) {
      const limit = this.#limits.maxNewSections;
      throw new AshlarError('world-full', `Edits may add ${limit} sections to this world. Build where it has blocks.`);
    }
    this.#addStates([...new Set(asked.map(({ key }) => key))].filter((key) => world.idOf(key) === undefined));
    const changes = asked.map(({ position, key }) => ({ position, state: world.idOf(key) as number }));

    if (author || this.#unsent.length + changes.length > MAX_EDITS) this.#flush();
    if (!author && this.#unsent.length === 0) queueMicrotask(() => this.#flush());
    const made: PlacedChange[] = [];
    for (const change of changes) {
      // The author's copy may be behind, so it hears also of an edit that changes nothing here.
      const changed = world.set(change.position, change.state);
      const section = changed ?? (author && world.sectionOf(change.position));
      if (section) this.#unsent.push({ ...change, section });
      if (changed) made.push({ ...change, section: changed });
    }
    if (author) this.#flush(author);
    for (const { position, state } of made) world.tell(position, state);
  }

  say(text: string, sender?: string): void {
    const message = { id: (this.#chat.at(-1)?.id ?? 0) + 1, sender, text: cleanLine('The message', text, MAX_CHAT) };
    this.#chat = [...this.#chat, message].slice(-CHAT_HISTORY);
    this.#flush();
    for (const { channel } of this.players.keys()) channel.send(toClient.chat.of(message));
    announce(this.chatted, [message], this.failed);
  }

  setHud(change: string): void {
    this.#hud = mergeHud(this.#hud, change);
    for (const feed of this.players.keys()) feed.update('hud', toClient.hud.of(this.#hud));
  }

  /** Every client hears of a state before any block has it. */
  #addStates(keys: readonly string[]): void {
    if (keys.length === 0) return;
    if (this.world.states.length + keys.length > this.#maxStates) {
      const message = `Edits may add ${MAX_NEW_STATES} states to this world. Use a key from world.states.`;
      throw new AshlarError('too-many-blocks', message);
    }
    this.world.addStates(keys);
    for (const { channel } of this.players.keys()) channel.send(toClient.states.of(keys));
  }

  #flush(author?: Feed): void {
    const changes = this.#unsent.splice(0);
    if (changes.length > 0) for (const feed of this.players.keys()) feed.change(changes, feed === author);
  }

  #listPlayers(): void {
    const packet = toClient.players.of([...this.players.values()]);
    for (const feed of this.players.keys()) feed.update('players', packet);
  }
}
