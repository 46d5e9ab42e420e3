import type { WorldMesher } from '@ashlar/blocks';
import type { Bounds, Signal } from '@ashlar/core';
import type { HotbarItem } from '@ashlar/hud';
import type { Point } from '../exhibit.ts';

/** A world of blocks that the user can build in: a file's, or a server's. */
export interface Site {
  /** Its world is only read. Edits go through `setBlock`. */
  readonly mesher: WorldMesher;
  /** Fires when there is something new to draw. */
  readonly meshed: Signal;
  readonly bounds: Bounds | undefined;
  /** The user's own edits, oldest first, where they can be taken back. */
  readonly edits?: readonly Edit[];
  setBlock(position: Point, key: string): void | Promise<void>;
  undo?(): void;
  /** What the hotbar starts with. */
  slots(): readonly (HotbarItem | null)[];
}

export interface Edit {
  readonly position: Point;
  readonly before: string;
  readonly after: string;
}
