import { AshlarError } from '@ashlar/core';
import type { RenderGraph, TextureHandle } from '@ashlar/graph';
import type { Effect } from './effect.ts';

/**
 * The values that a processor works on, always in linear light: the scene's own, which have no upper bound (`'hdr'`),
 * or those from 0 to 1 (`'display'`). A `'tone-mapping'` turns the first into the second.
 *
 * @example
 * shaderEffect({ name: 'reinhard', stage: 'tone-mapping', code });
 */
export type PostStage = (typeof STAGES)[number];

const STAGES = ['hdr', 'tone-mapping', 'display'] as const;

/**
 * What a `PostChain` holds.
 *
 * @example
 * const processors: PostProcessor[] = [bloom(), acesToneMapping()];
 */
export type PostProcessor = Effect | MultiPassProcessor;

/**
 * A processor that declares its own passes. If a method or a pass throws, the chain reports it and goes on without it.
 *
 * @example
 * chain.addPostProcessor({
 *   name: 'copy',
 *   addPasses: ({ graph, color, output, width, height }) =>
 *     graph.addPass('copy', (pass) => {
 *       pass.read(color, 'copy');
 *       pass.record((context) => {
 *         const [from, to] = [context.texture(color), context.texture(output)];
 *         context.encoder.copyTextureToTexture({ texture: from }, { texture: to }, [width, height]);
 *       });
 *       return pass.write(output, 'copy');
 *     }),
 * });
 */
export interface MultiPassProcessor {
  /** Names its passes and its errors. */
  readonly name: string;
  /** Default `'display'`. */
  readonly stage?: PostStage;
  /** Whether it wants `frame.distance`. */
  readonly needsDepth?: boolean;
  /** Makes its pipelines, once for each device. It joins the frame when they have proved valid. */
  init?(device: GPUDevice): void;
  /** Called before the first `addPasses` on each device, and whenever the picture's size has changed. */
  resize?(width: number, height: number): void;
  /** Called whenever the frame is declared. Returns the last version of `frame.output`. */
  addPasses(frame: MultiPassFrame): TextureHandle;
  /** Follows each `init`: when it is removed or has failed, or the chain's device goes. */
  dispose?(): void;
}

/**
 * What a `MultiPassProcessor` works with. All three textures have the picture's size.
 *
 * @example
 * const half = ({ width, height }: MultiPassFrame) => [Math.ceil(width / 2), Math.ceil(height / 2)];
 */
export interface MultiPassFrame {
  readonly device: GPUDevice;
  /** Names of passes and histories need only be unique within the processor. */
  readonly graph: Pick<RenderGraph, 'addPass' | 'importBuffer' | 'importTexture' | 'historyBuffer' | 'historyTexture'>;
  readonly width: number;
  readonly height: number;
  /** The picture so far, to be read: `rgba16float`, linear, with straight alpha. */
  readonly color: TextureHandle;
  /** With `needsDepth`: `r32float`, world units along the camera's axis, and 1e18 where nothing was drawn. */
  readonly distance: TextureHandle | undefined;
  /** Of the same kind as `color`, and not yet written. */
  readonly output: TextureHandle;
}

/** Checks what users' processors of both kinds have. */
export function checkNameAndStage(name: string, stage: PostStage): void {
  if (typeof name !== 'string' || name === '') {
    throw new AshlarError('bad-processor', `A post-processor is named ${JSON.stringify(name)}. Give it a name.`);
  }
  if (!STAGES.includes(stage)) {
    const problem = `The post-processor "${name}" has the stage ${JSON.stringify(stage)}.`;
    throw new AshlarError('bad-processor', `${problem} Use one of: ${STAGES.join(', ')}.`);
  }
}
