import { AshlarError, Signal } from '@ashlar/core';
import { checkDevice, disposedError, report } from '@ashlar/core/internal';
import { RenderGraph, type TextureHandle } from '@ashlar/graph';
import { Layers } from './gpu/layers.ts';
import { ROUTE_USES, type Route, routeFor } from './gpu/target.ts';
import { BlitList } from './list/blit-list.ts';
import { BlitShader } from './shader/blit-shader.ts';
import { ShaderChecker } from './shader/shader-checker.ts';

/**
 * What a texture does not tell about itself.
 *
 * @example
 * compositor.draw(list, canvasContext.getCurrentTexture(), { premultiplied: true });
 */
export interface BlitTargetOptions {
  /** Whether the target's colours are multiplied by its alpha. Default false. */
  readonly premultiplied?: boolean;
}

/**
 * What a pass must declare before any frame.
 *
 * @example
 * compositor.addPass(graph, list, picture, { name: 'minimap', sources: [map] });
 */
export interface BlitPassOptions extends BlitTargetOptions {
  /** Default `'blits'`. Each pass of a graph needs its own. */
  readonly name?: string;
  /** The flags of `GPUTextureUsage` that the target has. Default `TEXTURE_BINDING | STORAGE_BINDING`. */
  readonly usage?: GPUTextureUsageFlags;
  /** The textures of the graph that the list may draw from. Imports need `TEXTURE_BINDING` and `COPY_SRC`. */
  readonly sources?: readonly TextureHandle[];
}

/**
 * Draws lists over textures, in two dispatches however long they are. It belongs to one device: after a loss, create a
 * new one and keep the lists.
 *
 * @example
 * const compositor = new BlitCompositor(device);
 * compositor.draw(list, texture);
 */
export class BlitCompositor {
  /** A list's shader did not compile. With no listener, the error goes to the console. */
  readonly failed: Signal<[error: AshlarError]> = new Signal();
  /** A shader that a frame had to go without has compiled. */
  readonly redrawNeeded: Signal = new Signal();

  readonly #device: GPUDevice;
  readonly #checker: ShaderChecker;
  readonly #layers: Layers;
  /** For `draw`: the graph, what it was declared for, and what it is drawing. */
  #graph: RenderGraph | undefined;
  #declared = '';
  #drawing: { readonly list: BlitList; readonly target: GPUTexture } | undefined;
  #disposed = false;

  constructor(device: GPUDevice) {
    checkDevice('BlitCompositor', device);
    this.#device = device;
    this.#checker = new ShaderChecker(device, (fault) => {
      if (this.#disposed) return;
      if (fault) report(this.failed, fault);
      else this.redrawNeeded.emit();
    });
    this.#layers = new Layers(device, this.#checker);
  }

  /** The bytes of its buffers. */
  get gpuBytes(): number {
    return this.#layers.gpuBytes;
  }

  /** Readies a shader ahead of its first frame, or fails with the code `bad-shader`. */
  async compile(shader: BlitShader): Promise<void> {
    this.#checkAlive();
    if (!(shader instanceof BlitShader)) throw new AshlarError('bad-argument', 'compile() takes a BlitShader.');
    await this.#checker.compile(shader);
  }

  /** Resolves when the shaders that are compiling have compiled or failed. */
  async ready(): Promise<void> {
    await this.#checker.pending;
  }

  /** Submits the work of drawing a list over a texture. It never waits. */
  draw(list: BlitList, target: GPUTexture, options: BlitTargetOptions = {}): void {
    const { premultiplied = false } = options;
    this.#checkAlive();
    if (!(list instanceof BlitList && target?.format)) {
      throw new AshlarError('bad-argument', 'draw() takes a BlitList and then a GPUTexture.');
    }
    const route = routeFor(target.usage, target.format);
    if (list.length === 0) {
      this.#layers.enter('blits', false);
      return;
    }
    this.#graph ??= new RenderGraph(this.#device);
    if (this.#declared !== `${route} ${premultiplied}`) {
      this.#declared = `${route} ${premultiplied}`;
      this.#graph.reset();
      const handle = this.#graph.importTexture('target', () => this.#drawing?.target as GPUTexture);
      this.#declare(this.#graph, () => this.#drawing?.list, handle, route, { premultiplied });
    }
    this.#drawing = { list, target };
    try {
      this.#graph.execute();
    } finally {
      this.#drawing = undefined;
    }
  }

  /**
   * Adds a pass that draws a list over a texture of a graph, and returns the texture's next version. Every `execute()`
   * draws what the list holds then. A function may choose the list in each frame, or none.
   */
  addPass(
    graph: RenderGraph,
    list: BlitList | (() => BlitList | undefined),
    target: TextureHandle,
    options: BlitPassOptions = {},
  ): TextureHandle {
    this.#checkAlive();
    if (!(list instanceof BlitList || typeof list === 'function')) {
      throw new AshlarError('bad-argument', "addPass() takes a graph, a BlitList and then the target's handle.");
    }
    const route = options.usage === undefined ? 'storage' : routeFor(options.usage);
    return this.#declare(graph, typeof list === 'function' ? list : () => list, target, route, options);
  }

  /** Frees all that it has on the GPU. A second call does nothing. */
  dispose(): void {
    this.#disposed = true;
    this.#graph?.dispose();
    this.#layers.dispose();
  }

  #declare(
    graph: RenderGraph,
    listNow: () => BlitList | undefined,
    target: TextureHandle,
    route: Route,
    { name = 'blits', premultiplied = false, sources = [] }: BlitPassOptions,
  ): TextureHandle {
    return graph.addPass(name, (pass) => {
      for (const source of sources) pass.read(source, 'copy', 'sampled');
      pass.record((context) => {
        this.#checkAlive();
        const blits = listNow()?.blits ?? [];
        const layer = this.#layers.enter(name, blits.length > 0);
        layer?.record(context, blits, { texture: context.texture(target), route, premultiplied });
      });
      return pass.write(target, ...ROUTE_USES[route]);
    });
  }

  #checkAlive(): void {
    if (this.#disposed) throw disposedError('blit compositor');
  }
}
