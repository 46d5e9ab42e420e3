import { AshlarError, type Identifier } from '@ashlar/core';
import { splitIdentifier } from '@ashlar/core/internal';
import { checkElement, elementOf, type HudElement, type LayerStack, type Placing, VANILLA } from './layer-stack.ts';

/**
 * The elements of a HUD, by identifier. Each is also an item, owned by its identifier's namespace.
 *
 * @example
 * hud.elements.addLast('my_mod:clock', (context) => context.drawText('12:00', 4, 4));
 */
export class HudElementRegistry {
  readonly #stack: LayerStack;

  /** @internal */
  constructor(stack: LayerStack) {
    this.#stack = stack;
  }

  /** In drawing order, bottom first. */
  get ids(): Identifier[] {
    return this.#stack.entries.filter(({ removed }) => !removed).map(({ id }) => id);
  }

  /** Draws it under all that there is. */
  addFirst(id: Identifier, element: HudElement): void {
    this.#insert(id, element, { layer: Number.NEGATIVE_INFINITY, hook: 'gameandscores' }, 0);
  }

  /** Draws it over all that there is, and over items of any layer. */
  addLast(id: Identifier, element: HudElement): void {
    this.#insert(id, element, { layer: Number.POSITIVE_INFINITY, hook: 'gameandscores' });
  }

  /** Draws it just under the anchor, whenever the anchor's condition holds. */
  attachElementBefore(anchor: Identifier, id: Identifier, element: HudElement): void {
    this.#attach(anchor, 0, id, element);
  }

  /** Draws it just over the anchor, whenever the anchor's condition holds. */
  attachElementAfter(anchor: Identifier, id: Identifier, element: HudElement): void {
    this.#attach(anchor, 1, id, element);
  }

  /** What is attached to it stays, and it can still serve as an anchor. */
  removeElement(id: Identifier): void {
    this.#stack.require(id).removed = true;
  }

  /** `replacer` gets the present element, so that the new one can wrap it. The built-in version is kept. */
  replaceElement(id: Identifier, replacer: (old: HudElement) => HudElement): void {
    const entry = this.#stack.require(id);
    const element = typeof replacer === 'function' ? replacer(elementOf(entry)) : replacer;
    checkElement(id, element);
    if (entry.owner === VANILLA) entry.owner = 'replaced';
    entry.versions.set(entry.owner, element);
  }

  #attach(anchor: Identifier, offset: number, id: Identifier, element: HudElement): void {
    const entry = this.#stack.require(anchor);
    this.#insert(id, element, entry.placing, this.#stack.entries.indexOf(entry) + offset);
  }

  #insert(id: Identifier, element: HudElement, placing: Placing, index?: number): void {
    const { namespace } = splitIdentifier(id);
    if (namespace === VANILLA) {
      throw new AshlarError('bad-hud-element', `The namespace of "${id}" is reserved. Use your mod's name.`);
    }
    this.#stack.insert(id, namespace, element, placing, index);
  }
}
