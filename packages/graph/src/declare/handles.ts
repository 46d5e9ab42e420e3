import type { Kind } from '../structure.ts';

export interface Handle<K extends Kind = Kind> {
  readonly kind: K;
  readonly name: string;
  /** 0 when the resource is declared, and one more with each write. */
  readonly version: number;
}

/**
 * One version of a buffer, valid in the graph that gave it out until `reset()`.
 *
 * @example
 * const scene: BufferHandle = graph.importBuffer('scene', buffer);
 */
export type BufferHandle = Handle<'buffer'>;

/**
 * One version of a texture, valid in the graph that gave it out until `reset()`.
 *
 * @example
 * const output: TextureHandle = graph.importTexture('output', () => canvasContext.getCurrentTexture());
 */
export type TextureHandle = Handle<'texture'>;

/**
 * Two resources that trade places after each frame that writes `current`.
 *
 * @example
 * const { previous, current } = graph.historyBuffer('particles', { size: 4096 });
 */
export interface History<H extends BufferHandle | TextureHandle> {
  /** What was last written to `current`, or zeros before that. */
  readonly previous: H;
  /** Unwritten, like a new transient: write it before you read it. */
  readonly current: H;
}
