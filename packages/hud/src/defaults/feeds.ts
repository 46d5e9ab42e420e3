import type { BlitSource } from '@ashlar/blit';
import type { DebugOverlay } from '../debug-overlay.ts';
import type { DrawContext } from '../draw/draw-context.ts';
import type { StatusBarRegistry } from '../registry/status-bar-registry.ts';
import type { Fades } from '../state/fades.ts';

/** What the built-in elements read besides the player's state. */
export interface Feeds {
  readonly statusBars: StatusBarRegistry;
  readonly icons: ReadonlyMap<string, BlitSource>;
  readonly debug: DebugOverlay;
  readonly fades: Fades;
}

export type BuiltInElement = (context: DrawContext, feeds: Feeds) => void;
