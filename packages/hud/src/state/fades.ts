import type { TickCounter } from '@ashlar/core';
import type { CheckedMessage, CheckedPlayerState } from './read-state.ts';

const FADE_TICKS = 10;
const ITEM_NAME_TICKS = 50;

/** How much of each passing text shows, from 0 to 1. */
export interface Opacities {
  readonly chat: readonly number[];
  readonly title: number;
  readonly overlayMessage: number;
  readonly itemName: number;
}

/** Times messages by their content, since a state that comes from a server is a new object each time. */
export class Fades {
  /** Whether something showed in the last frame that time will take away. */
  pending = false;
  opacities: Opacities = { chat: [], title: 0, overlayMessage: 0, itemName: 0 };
  #firstSeen = new Map<string, number>();

  update({ chat, title, overlayMessage, hotbar }: CheckedPlayerState, clock: TickCounter): void {
    const now = clock.ticks + clock.getTickProgress();
    const [before, seen] = [this.#firstSeen, new Map<string, number>()];
    this.#firstSeen = seen;
    this.pending = false;

    const opacity = (kind: string, message: Omit<CheckedMessage, 'color'> | undefined): number => {
      if (!message) return 0;
      let key = `${kind}\n${message.id}\n${message.text}`;
      while (seen.has(key)) key += '\n';
      const since = before.get(key) ?? now;
      seen.set(key, since);
      const left = since + message.duration - now;
      if (left > 0 && Number.isFinite(left)) this.pending = true;
      return left > 0 ? Math.min(left / Math.min(FADE_TICKS, message.duration), 1) : 0;
    };
    const held = hotbar?.slots[hotbar.selected];
    const itemName = held?.name ? { id: `${hotbar?.selected}`, text: held.name, duration: ITEM_NAME_TICKS } : undefined;
    this.opacities = {
      chat: chat.map((said) => opacity(`chat ${said.sender}`, said)),
      title: opacity(`title ${title?.subtitle}`, title),
      overlayMessage: opacity('overlay', overlayMessage),
      itemName: opacity('item', itemName),
    };
  }
}
