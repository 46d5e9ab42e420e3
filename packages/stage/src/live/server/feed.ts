import type { Channel, Packet } from '@ashlar/net';
import type { LiveSection, Position } from '../live-section.ts';
import { type Change, toClient } from '../protocol.ts';

export interface PlacedChange extends Change {
  readonly section: LiveSection;
}

/**
 * Keeps one client up with the world, as fast as it reads. For a client that is behind, only what is out of date is
 * noted, and later sent as it then is. So no amount of editing can pile up for it, or push it out.
 */
export class Feed {
  readonly channel: Channel;
  /** Sections that the client has as they are. */
  readonly #current = new Set<LiveSection>();
  readonly #owed: Set<LiveSection>;
  /** Owed sections, the nearest last. Those that fall due meanwhile wait for the next round. */
  #round: LiveSection[] = [];
  /** Packets of which only the newest of each kind matters. */
  readonly #latest = new Map<string, Packet>();
  /** Nothing is sent until the client says where it looks from. */
  #focus: Position | undefined;
  #loaded = false;
  #waiting = false;

  constructor(channel: Channel, sections: Iterable<LiveSection>) {
    this.channel = channel;
    this.#owed = new Set(sections);
  }

  focusOn(point: Position): void {
    this.#focus = point;
    this.#round = [];
    this.#pump();
  }

  update(kind: 'hud' | 'players', packet: Packet): void {
    this.#latest.set(kind, packet);
    this.#pump();
  }

  /** A client's own edits never wait, so that it has them by the time of the reply. */
  change(changes: readonly PlacedChange[], own: boolean): void {
    const keepsUp = own || this.channel.hasRoom;
    for (const { section } of changes) {
      if (!keepsUp) this.#current.delete(section);
      if (!this.#current.has(section)) this.#owed.add(section);
    }
    const sent = own ? changes : changes.filter(({ section }) => this.#current.has(section));
    if (sent.length > 0) this.channel.send(toClient.changes.of(sent));
    this.#pump();
  }

  #pump(): void {
    while (this.channel.hasRoom) {
      const packet = this.#next();
      if (!packet) return;
      this.channel.send(packet);
    }
    if (this.#waiting || this.channel.isClosed) return;
    this.#waiting = true;
    void this.channel.drain().then(() => {
      this.#waiting = false;
      this.#pump();
    });
  }

  #next(): Packet | undefined {
    for (const [kind, packet] of this.#latest) {
      this.#latest.delete(kind);
      return packet;
    }
    if (!this.#focus) return undefined;
    if (this.#round.length === 0) this.#round = farthestFirst(this.#owed, this.#focus);
    const section = this.#round.pop();
    if (section) {
      this.#owed.delete(section);
      this.#current.add(section);
      return toClient.section.of(section.data);
    }
    if (this.#loaded) return undefined;
    this.#loaded = true;
    return toClient.loaded.of();
  }
}

function farthestFirst(sections: Iterable<LiveSection>, [x, y, z]: Position): LiveSection[] {
  const distanceTo = ({ position }: LiveSection): number =>
    Math.hypot(16 * position[0] + 8 - x, 16 * position[1] + 8 - y, 16 * position[2] + 8 - z);
  return Array.from(sections, (section) => ({ section, distance: distanceTo(section) }))
    .sort((a, b) => b.distance - a.distance)
    .map(({ section }) => section);
}
