import { RenderGraph, type TextureHandle } from '@ashlar/graph';
import { type Ends, pictureOf, type Size } from '../passes/picture.ts';
import { hasUsage, needsCurve, type PostTextures } from './post-textures.ts';

type Declare = (graph: RenderGraph, ends: Ends) => TextureHandle;

/** Runs a chain from texture to texture in a graph of its own, which it declares again only when it must. */
export class TextureRunner {
  readonly graph: RenderGraph;
  /** Those of the run under way. Others of the same kind, such as a canvas's next, need no new declaration. */
  #textures: PostTextures | undefined;
  #declaredFor = '';

  constructor(device: GPUDevice) {
    this.graph = new RenderGraph(device);
  }

  run(textures: PostTextures, revision: number, declare: Declare): void {
    const { input, output = input, depth, inputEncoding, outputEncoding } = textures;
    const kinds = [input, output, depth].map(kindOf);
    const key = [revision, input === output, inputEncoding, outputEncoding, ...kinds].join();
    this.#textures = textures;
    try {
      if (key !== this.#declaredFor) {
        this.#declaredFor = '';
        this.#declare(textures, declare);
        this.#declaredFor = key;
      }
      this.graph.execute();
    } finally {
      this.#textures = undefined;
    }
  }

  dispose(): void {
    // A processor may empty its chain in the middle of a run.
    if (this.#textures) queueMicrotask(() => this.graph.dispose());
    else this.graph.dispose();
  }

  #declare({ input, output = input, depth, inputEncoding, outputEncoding }: PostTextures, declare: Declare): void {
    this.graph.reset();
    const inputHandle = this.#import('input');
    const outputHandle = output === input ? inputHandle : this.#import('output');
    const decodeSrgb = needsCurve(input, inputEncoding);
    const isDirect = hasUsage(output, 'STORAGE_BINDING', 'RENDER_ATTACHMENT');
    const source = { handle: this.#readable(inputHandle, input), decodeSrgb };
    const finished = declare(this.graph, {
      picture: pictureOf(sizeOf(input), depth && sizeOf(depth)),
      source,
      depth: depth && { handle: this.#readable(this.#import('depth'), depth), multisampled: depth.sampleCount > 1 },
      target: {
        handle: isDirect ? outputHandle : undefined,
        format: output.format,
        encodeSrgb: needsCurve(output, outputEncoding),
        drawn: !hasUsage(output, 'STORAGE_BINDING'),
      },
    });
    if (!isDirect) this.#addCopy('output', finished, output, outputHandle);
  }

  #import(role: 'input' | 'output' | 'depth'): TextureHandle {
    return this.graph.importTexture(role, () => this.#textures?.[role] as GPUTexture);
  }

  #readable(handle: TextureHandle, texture: GPUTexture): TextureHandle {
    return hasUsage(texture, 'TEXTURE_BINDING') ? handle : this.#addCopy(handle.name, handle, texture);
  }

  /** Into `to`, or a new transient of the size and format of `like`. */
  #addCopy(name: string, from: TextureHandle, like: GPUTexture, to?: TextureHandle): TextureHandle {
    const size = sizeOf(like);
    return this.graph.addPass(`post: copy ${name}`, (pass) => {
      pass.read(from, 'copy');
      const copy = pass.write(to ?? pass.createTexture(name, { size, format: like.format }), 'copy');
      pass.record((context) =>
        context.encoder.copyTextureToTexture(
          { texture: context.texture(from) },
          { texture: context.texture(copy) },
          size,
        ),
      );
      return copy;
    });
  }
}

function sizeOf({ width, height }: GPUTexture): Size {
  return [width, height];
}

function kindOf(texture: GPUTexture | undefined): string {
  return texture ? `${sizeOf(texture)} ${texture.format} ${texture.usage} ${texture.sampleCount}` : '';
}
