import type { PostChain, PostProcessor } from '@ashlar/post';
import { checkProcessor } from '@ashlar/post/internal';
import { features, hasFeatures } from '../features/load.ts';

/** A frame buffer's post-processors. Until the features have loaded they are only checked and listed. */
export class PostProcessors {
  /** Undefined until there has been a processor to run. */
  chain: PostChain | undefined;
  readonly #listed = new Set<PostProcessor>();
  readonly #connect: (chain: PostChain) => void;

  constructor(connect: (chain: PostChain) => void) {
    this.#connect = connect;
  }

  get isEmpty(): boolean {
    return this.#listed.size === 0;
  }

  add(processor: PostProcessor): void {
    this.#listed.add(checkProcessor(processor, this.#listed));
    if (this.chain) this.chain.addPostProcessor(processor);
    else if (hasFeatures()) this.start();
  }

  remove(processor: PostProcessor): boolean {
    const wasListed = this.#listed.delete(processor);
    this.chain?.removePostProcessor(processor);
    return wasListed;
  }

  removeAll(): void {
    for (const processor of [...this.#listed]) this.remove(processor);
  }

  /** Must come before a frame is submitted. */
  start(): void {
    if (this.chain || this.isEmpty) return;
    this.chain = new (features().PostChain)();
    this.#connect(this.chain);
    for (const processor of [...this.#listed]) this.chain.addPostProcessor(processor);
  }

  dispose(): void {
    this.removeAll();
    this.chain?.dispose();
  }
}
