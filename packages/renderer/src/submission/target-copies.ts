import type { Pixels } from '@ashlar/core';
import type { Submission } from '../frame/frame.ts';
import type { RenderTarget } from '../frame-buffer/render-target.ts';
import { readPicture } from '../output/picture.ts';
import type { Targets, TargetTextures } from '../resident/targets.ts';

/** In submissions. */
const MAX_WAIT = 64;

interface Copy {
  /** One for each of the target's textures. */
  pictures: readonly Pixels[];
  /** How many submissions must leave the target alone before it is copied. */
  wait: number;
}

/**
 * Keeps what render targets hold where a lost device cannot take it. To draw them again would not do: the scenes that
 * filled them may have changed since, or be gone.
 *
 * A target is read back once it is at rest, and no frame waits for that. Each copy doubles the wait for the next, so
 * one that is drawn into every few frames is soon not copied at all.
 */
export class TargetCopies {
  readonly #copies = new WeakMap<RenderTarget, Copy>();
  /** Those that have changed since their last copy, each with what is left of its wait. */
  readonly #unsaved = new Map<RenderTarget, { left: number }>();

  isSaved(target: RenderTarget): boolean {
    return this.#copies.has(target) && !this.#unsaved.has(target);
  }

  noteWrites({ commands }: Submission): void {
    for (const { area } of commands) {
      if (area) this.#unsaved.set(area.target, { left: this.#copies.get(area.target)?.wait ?? 1 });
    }
  }

  /** Counts one submission, and starts the copies that are due. */
  saveResting(device: GPUDevice, targets: Targets): Promise<void>[] {
    const saving: Promise<void>[] = [];
    for (const [target, rest] of this.#unsaved) {
      if (!targets.isInUse(target)) for (const map of [this.#unsaved, this.#copies]) map.delete(target);
      else if (rest.left-- === 0) saving.push(this.#save(device, target, targets.get(target)));
    }
    return saving;
  }

  /** Fills a target's new textures from its last copy, if there is one. */
  restore(device: GPUDevice, target: RenderTarget, textures: TargetTextures): void {
    this.#copies.get(target)?.pictures.forEach(({ width, height, data }, index) => {
      const texture = listOf(textures)[index];
      device.queue.writeTexture({ texture }, data.buffer, { bytesPerRow: 4 * width }, [width, height]);
    });
  }

  /** For when the textures are gone. Returns the targets that have lost something. */
  abandonUnsaved(): RenderTarget[] {
    const lost = [...this.#unsaved.keys()];
    this.#unsaved.clear();
    return lost;
  }

  async #save(device: GPUDevice, target: RenderTarget, textures: TargetTextures): Promise<void> {
    const rest = this.#unsaved.get(target);
    const copy = this.#copies.get(target) ?? { pictures: [], wait: 1 };
    copy.wait = Math.min(2 * copy.wait, MAX_WAIT);
    this.#copies.set(target, copy);
    const pictures = await Promise.all(listOf(textures).map((texture) => readPicture(device, texture)));
    if (this.#unsaved.get(target) !== rest) return;
    copy.pictures = pictures;
    this.#unsaved.delete(target);
  }
}

/** Each has four bytes a pixel. */
function listOf({ color, distances }: TargetTextures): GPUTexture[] {
  return distances ? [color, distances] : [color];
}
