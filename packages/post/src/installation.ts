import { AshlarError, type Unsubscribe } from '@ashlar/core';
import { messageOf } from '@ashlar/core/internal';
import { FusibleEffect } from './effect.ts';
import { checkEffect } from './fusion/check-effect.ts';
import type { ChainBuilder } from './passes/chain-builder.ts';
import { addMultiPass, type Health } from './passes/multi-pass.ts';
import { UniformBuffer } from './passes/uniform-buffer.ts';
import type { MultiPassProcessor } from './processor.ts';
import { validated } from './validated.ts';

export type Processor = FusibleEffect | MultiPassProcessor;

export interface InstallationEvents {
  /** It has joined the frame, or left it. */
  restructured(): void;
  retuned(): void;
  failed(error: AshlarError): void;
}

/** The life of one processor in one chain, on one device. */
export class Installation implements Health {
  readonly processor: Processor;
  /** Resolves when it has started, or its failure has been reported. */
  settled: Promise<void> = Promise.resolve();
  readonly #events: InstallationEvents;
  readonly #parameters: UniformBuffer | undefined;
  readonly #unsubscribe: Unsubscribe | undefined;
  #state: 'starting' | 'active' | 'failed' | 'ended' = 'starting';
  #isReleased = false;
  #size = '';

  constructor(processor: Processor, device: GPUDevice, events: InstallationEvents) {
    this.processor = processor;
    this.#events = events;
    let check: Promise<void> | undefined;
    if (processor instanceof FusibleEffect) {
      this.#parameters = new UniformBuffer(device, processor.name, processor);
      this.#unsubscribe = processor.changed.on(events.retuned);
      check = processor.recipe.user && checkEffect(device, processor.recipe);
    } else if (processor.init) check = validated(device, () => processor.init?.(device));

    if (!check) this.#state = 'active';
    else
      this.settled = check.then(
        () => this.#activate(),
        (thrown) => this.fail(thrown),
      );
  }

  get isStarting(): boolean {
    return this.#state === 'starting';
  }

  get isActive(): boolean {
    return this.#state === 'active';
  }

  /** Also once it has ended, which may happen in the middle of a frame. */
  get hasFailed(): boolean {
    return !this.isStarting && !this.isActive;
  }

  get gpuBytes(): number {
    return this.#parameters?.bytes ?? 0;
  }

  declare(chain: ChainBuilder): void {
    const { processor } = this;
    const { size } = chain.picture;
    try {
      if (processor instanceof FusibleEffect) {
        chain.addEffect(processor.recipe, (this.#parameters as UniformBuffer).buffer);
        return;
      }
      if (this.#size !== size.join()) processor.resize?.(...size);
      this.#size = size.join();
      addMultiPass(chain, processor, this);
    } catch (thrown) {
      this.fail(thrown);
    }
  }

  upload(): void {
    this.#parameters?.upload();
  }

  fail(thrown: unknown): Promise<void> | undefined {
    if (this.hasFailed) return undefined;
    const wasActive = this.isActive;
    this.#state = 'failed';
    if (wasActive) this.#events.restructured();
    // A frame that is being recorded may hold its objects, and is submitted before any microtask runs.
    this.settled = Promise.resolve().then(() => {
      this.#release();
      this.#events.failed(this.#errorFor('is skipped', thrown));
    });
    return this.settled;
  }

  end(): void {
    const wasActive = this.isActive;
    this.#state = 'ended';
    this.#release();
    if (wasActive) this.#events.restructured();
  }

  #activate(): void {
    if (!this.isStarting) return;
    this.#state = 'active';
    this.#events.restructured();
  }

  #release(): void {
    if (this.#isReleased) return;
    this.#isReleased = true;
    this.#unsubscribe?.();
    this.#parameters?.dispose();
    try {
      if (!(this.processor instanceof FusibleEffect)) this.processor.dispose?.();
    } catch (thrown) {
      this.#events.failed(this.#errorFor('threw in dispose()', thrown));
    }
  }

  #errorFor(what: string, cause: unknown): AshlarError {
    if (cause instanceof AshlarError && cause.code === 'bad-shader') return cause;
    const isShader = this.processor instanceof FusibleEffect && this.processor.recipe.user;
    const message = `The post-processor "${this.processor.name}" ${what}: ${messageOf(cause)}`;
    return new AshlarError(isShader ? 'bad-shader' : 'processor-failed', message, { cause });
  }
}
