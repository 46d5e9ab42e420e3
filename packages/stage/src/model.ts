import type { WorldMesher, WorldStreamOptions, WorldView } from '@ashlar/blocks';
import type { ModelData, ProgressOptions } from '@ashlar/core';
import type { Pack } from '@ashlar/formats';
import { QuadObject } from '@ashlar/renderer';
import { DisposableObject } from './disposable-object.ts';
import { checkModelData } from './model-data.ts';
import { addNodes } from './node-objects.ts';
import { Playback } from './playback.ts';
import { prepareModel } from './prepare-model.ts';

/** Progress never falls, and ends with 1. Aborting leaves nothing running. */
export interface ModelOptions extends ProgressOptions {
  /** Resource packs and jars for the game's blocks, from `readPack`. The later wins. */
  readonly packs?: readonly Pack[];
  /** Fits a model of blocks to the cameras that `setViews` names. Default false: all of it is drawn, exactly. */
  readonly stream?: boolean | WorldStreamOptions;
  /** With false, dense meshes get no levels of detail beyond those in the file, and the model is ready sooner. */
  readonly detail?: boolean;
}

/** The progress once levels of detail are built. Only making the objects is left, and 1 would promise a model. */
const PREPARED = 0.99;

/**
 * Turns what a file holds into an object for a scene. It resolves when the whole model can be drawn.
 *
 * @example
 * const model = await createModel(await readModel(source), { onProgress: (share) => (bar.value = share) });
 * scene.add(model);
 */
export async function createModel(data: ModelData, options: ModelOptions = {}): Promise<Model> {
  const { packs, signal, onProgress, stream, detail = true } = options;
  checkModelData(data, 'createModel');
  signal?.throwIfAborted();
  let reported = 0;
  // The total grows as light spreads to further sections.
  const report = (share: number): void => {
    if (!(share > reported)) return;
    reported = share;
    onProgress?.(reported);
  };
  const onPrepared = (share: number): void => report(PREPARED * share);
  const prepared = detail && !data.blocks ? await prepareModel(data, { signal, onProgress: onPrepared }) : data;
  // The mesher's code loads with the first model that needs it.
  const meshed =
    data.blocks && (await (await import('./mesh-blocks.ts')).meshBlocks(data.blocks, packs, signal, report, stream));
  const { mesher, warnings = [] } = meshed ?? {};
  try {
    const added = prepared === data ? [] : prepared.warnings.filter((warning) => !data.warnings.includes(warning));
    const model = new Model(prepared, mesher, [...warnings, ...added]);
    report(1);
    return model;
  } catch (error) {
    mesher?.dispose();
    throw error;
  }
}

/** A file's content in a scene: a group of meshes and lights, or of a block world's quads. Make one with `createModel`. */
export class Model extends DisposableObject {
  /** Only for a model of blocks. Edit `mesher.world`, and the model follows. */
  readonly mesher: WorldMesher | undefined;
  /** Unknown blocks, and the packs' missing or damaged files. Those of the file itself are in its data. */
  readonly warnings: readonly string[];
  /** Plays its animations. Until it is told to, the model is at rest. */
  readonly playback: Playback;

  /** @internal */
  constructor({ nodes, animations = [] }: ModelData, mesher: WorldMesher | undefined, warnings: readonly string[]) {
    super();
    this.warnings = warnings;
    this.mesher = mesher;
    if (mesher) this.add(new QuadObject(mesher.quads));
    this.playback = new Playback(animations, addNodes(this, nodes), () => this.checkAlive());
  }

  /**
   * Tells a model that was made with `stream` how it is looked at; any other ignores it. Call it before each frame. For
   * a complete picture, then await `mesher.done()`. A view's `object` is the model, unless you give another.
   */
  setViews(...views: WorldView[]): void {
    this.checkAlive();
    this.mesher?.stream?.setViews(...views.map((view) => ({ ...view, object: view.object ?? this })));
  }

  /** Takes the model out of its scene, which frees what it has on the GPU, and ends its workers. */
  override dispose(): void {
    super.dispose();
    this.mesher?.dispose();
  }
}
