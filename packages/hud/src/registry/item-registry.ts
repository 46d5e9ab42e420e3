import { AshlarError, type Identifier } from '@ashlar/core';
import {
  HOOKS_BY_SCREEN,
  type HudElement,
  type HudHook,
  type LayerStack,
  VANILLA,
  VANILLA_LAYER,
} from './layer-stack.ts';

/** Where a new item goes. An item that exists keeps its place. */
export interface HudItemOptions {
  /** Default `'game'`. */
  readonly hook?: HudHook;
  /** Higher is on top. Default 0. The built-in elements are on the lowest, -2147483648. */
  readonly layer?: number;
}

const HOOKS = new Set(Object.values(HOOKS_BY_SCREEN).flat());

/**
 * The elements of a HUD as items that mods take turns to draw. A name is an element's identifier, and one with no
 * namespace is in `ashlar`: `'hotbar'` is the built-in hotbar.
 *
 * @example
 * hud.items.setupItem('health_bar', 'my_mod', drawHealth);
 * hud.items.setupItem('health_bar', 'vanilla');
 */
export class HudItemRegistry {
  readonly #stack: LayerStack;
  readonly #report: (error: AshlarError) => void;

  /** @internal */
  constructor(stack: LayerStack, report: (error: AshlarError) => void) {
    this.#stack = stack;
    this.#report = report;
  }

  /**
   * Makes `mod` the item's owner, creating the item if need be. Without `element`, it switches to the one that the mod
   * gave earlier. A mistake changes nothing, goes to `hud.failed` and returns false.
   */
  setupItem(name: string, mod: string, element?: HudElement, options: HudItemOptions = {}): boolean {
    const problem = this.#problemWith(name, mod, element, options);
    if (problem) {
      this.#report(new AshlarError('bad-hud-item', `The HUD item "${name}" cannot be set up for "${mod}": ${problem}`));
      return false;
    }
    const entry = this.#stack.find(idOf(name));
    if (entry) {
      if (element) entry.versions.set(mod, element);
      entry.owner = mod;
      entry.removed = false;
    } else if (element) {
      this.#stack.insert(idOf(name), mod, element, { hook: options.hook ?? 'game', layer: options.layer ?? 0 });
    }
    return true;
  }

  enable(name: string): void {
    this.#stack.require(idOf(name)).enabled = true;
  }

  /** It stays disabled when its owner changes. What is attached to it is still drawn. */
  disable(name: string): void {
    this.#stack.require(idOf(name)).enabled = false;
  }

  /** False for an item that does not exist. */
  enabled(name: string): boolean {
    return this.#stack.living(idOf(name))?.enabled ?? false;
  }

  itemExists(name: string): boolean {
    return this.#stack.living(idOf(name)) !== undefined;
  }

  /** The item's present owner. */
  checkType(name: string): string | undefined {
    return this.#stack.living(idOf(name))?.owner;
  }

  #problemWith(name: string, mod: string, element: unknown, { hook, layer }: HudItemOptions): string | undefined {
    if (![name, mod].every((text) => typeof text === 'string' && text)) return 'give both names as text.';
    if (hook !== undefined && !HOOKS.has(hook)) return `"${hook}" is not a hook. Use one of ${[...HOOKS].join(', ')}.`;
    if (layer !== undefined && !(Number.isFinite(layer) && layer >= VANILLA_LAYER)) {
      return `its layer is ${layer}. Give a number from ${VANILLA_LAYER} up.`;
    }
    if (element === undefined) {
      if (this.#stack.find(idOf(name))?.versions.has(mod)) return undefined;
      return mod === VANILLA ? 'it is not a built-in item.' : 'that mod has no function for it yet. Give one.';
    }
    if (mod === VANILLA) return "that name is reserved for the built-in elements. Use your mod's name.";
    return typeof element === 'function' ? undefined : 'give a function that draws it.';
  }
}

function idOf(name: string): Identifier {
  return String(name).includes(':') ? (name as Identifier) : `ashlar:${name}`;
}
