import type { BufferHandle, PassBuilder, RenderGraph, TextureHandle } from '@ashlar/graph';
import { PostSurveyLayout, STORE_DISTANCE, SURVEY_DEPTH } from '@ashlar/wgsl';
import type { Recipe } from '../effect.ts';
import { fuse, MAX_FUSED, prefixOf } from '../fusion/fuse.ts';
import { type Bindings, type Bound, KernelPass } from './kernel-pass.ts';
import { type Ends, type Picture, type Source, type Target, WORKING_FORMAT } from './picture.ts';

const WORKING_TARGET: Target = { handle: undefined, format: WORKING_FORMAT, encodeSrgb: false, drawn: false };

const samplers = new WeakMap<GPUDevice, GPUSampler>();

/** Declares a chain's passes. Effects wait in a run, which becomes one dispatch when someone needs its result. */
export class ChainBuilder {
  readonly device: GPUDevice;
  readonly graph: RenderGraph;
  readonly picture: Picture;
  readonly #ends: Ends;
  readonly #frame: GPUBuffer;
  readonly #names = new Set<string>();
  #source: Source;
  #run: { readonly recipe: Recipe<object>; readonly bindings: Bindings }[] = [];
  #survey: BufferHandle | undefined;
  #distance: TextureHandle | undefined;

  /** `frame` holds the `PostFrame`. */
  constructor(device: GPUDevice, graph: RenderGraph, ends: Ends, frame: GPUBuffer) {
    this.device = device;
    this.graph = graph;
    this.picture = ends.picture;
    this.#ends = ends;
    this.#frame = frame;
    this.#source = ends.source;
    // The graph drops this pass unless an effect reads what it makes.
    if (ends.depth) this.#survey = this.#addSurvey();
  }

  addEffect(recipe: Recipe<object>, parameters: GPUBuffer): void {
    if (this.#run.length >= (recipe.readsNeighbours ? 1 : MAX_FUSED)) this.#flush();
    const { prepare } = recipe;
    const made =
      prepare && this.#addPass(`prepare ${recipe.name}`, (pass) => prepare(pass, this.picture), { parameters });
    this.#run.push({ recipe, bindings: { ...made, parameters } });
  }

  /** The picture so far, as a linear `rgba16float` transient, which unlike an import allows any use. */
  color(): TextureHandle {
    if (this.#run.length > 0 || this.#source === this.#ends.source) this.#flush();
    return this.#source.handle;
  }

  distance(): TextureHandle {
    this.#distance ??= this.#addPass('distance', (pass) => {
      const distances = pass.texture('distance', this.picture.size, 'r32float');
      pass.run(STORE_DISTANCE, this.picture.size, { distances });
      return distances;
    });
    return this.#distance;
  }

  /** Goes on from a linear `rgba16float` texture. */
  continueFrom(handle: TextureHandle): void {
    this.#source = { handle, decodeSrgb: false };
  }

  /** Returns the version of the target that holds the finished picture. */
  finish(): TextureHandle {
    // One dispatch cannot read the texture that it writes.
    if (this.#source.handle === this.#ends.target.handle) this.#flush();
    return this.#addRun(this.#ends.target);
  }

  uniqueName(name: string): string {
    let unique = `post: ${name}`;
    for (let count = 2; this.#names.has(unique); count++) unique = `post: ${name} (${count})`;
    this.#names.add(unique);
    return unique;
  }

  /** Kernels in it see the picture so far. */
  kernelPass(builder: PassBuilder, bindings: Bindings = {}, isWanted?: () => boolean): KernelPass {
    const { device } = this;
    const { depth } = this.#ends;
    const bilinear =
      samplers.get(device) ?? device.createSampler({ label: 'post', magFilter: 'linear', minFilter: 'linear' });
    samplers.set(device, bilinear);
    const all: Bindings = {
      postFrame: this.#frame,
      postSource: this.#source.handle,
      postDepth: depth?.handle,
      postSurvey: this.#survey,
      bilinear,
      ...bindings,
    };
    const shared = (name: string): Bound | undefined => all[name.replace(/^ashlar\d+_/, '')];
    const fit = { decodeSrgb: this.#source.decodeSrgb, multisampledDepth: depth?.multisampled };
    return new KernelPass({ device, fit, shared }, builder, isWanted);
  }

  #addPass<Result>(
    name: string,
    setUp: (pass: KernelPass, builder: PassBuilder) => Result,
    bindings?: Bindings,
  ): Result {
    return this.graph.addPass(this.uniqueName(name), (builder) => setUp(this.kernelPass(builder, bindings), builder));
  }

  #addSurvey(): BufferHandle {
    return this.#addPass('survey depth', (pass) => {
      const surveyed = pass.buffer('survey', PostSurveyLayout.words * 4);
      pass.run(SURVEY_DEPTH, [1, 1], { surveyed });
      return surveyed;
    });
  }

  #flush(): void {
    this.continueFrom(this.#addRun(WORKING_TARGET));
  }

  #addRun({ handle, format, encodeSrgb, drawn }: Target): TextureHandle {
    const run = this.#run.splice(0);
    const { size } = this.picture;
    const kernel = fuse(
      run.map(({ recipe }) => recipe.declarations),
      drawn ? 'drawn' : format,
    );
    const bindings = Object.fromEntries(
      run.flatMap((effect, place) =>
        Object.entries(effect.bindings).map(([name, bound]) => [prefixOf(place) + name, bound]),
      ),
    );
    return this.#addPass(run.map(({ recipe }) => recipe.name).join(' + ') || 'convert', (pass, builder) => {
      const blank = handle ?? builder.createTexture('post color', { size, format });
      const postOutput = pass.output(blank, drawn ? 'attachment' : 'storage');
      if (drawn) pass.draw(kernel, postOutput, bindings, { encodeSrgb, drawnTo: format });
      else pass.run(kernel, size, { ...bindings, postOutput }, { encodeSrgb });
      return postOutput;
    });
  }
}
