import type { Object3D } from '@ashlar/core';
import { createModel } from '@ashlar/stage';
import { messageOf, showError, showNotice } from '../notices.ts';
import { page } from '../page.ts';
import type { Viewport } from '../viewport.ts';
import type { FileSet } from './file-input.ts';
import { baseName, findModels } from './file-set.ts';
import type { ModelRequest } from './model-request.ts';
import { readInWorker } from './read-in-worker.ts';

/** Brings models into a viewport and tells the user how it goes. The latest request wins; a failure changes nothing. */
export class Opener {
  readonly #viewport: Viewport;
  #latest = new AbortController();

  constructor(viewport: Viewport) {
    this.#viewport = viewport;
  }

  openFiles(given: Promise<FileSet>): Promise<void> {
    return this.#attempt(async (signal) => {
      page.status.textContent = 'Looking through the files…';
      const files = await given;
      const [path, ...others] = findModels([...files.keys()]);
      const notes = others.length > 0 ? [`Of the ${others.length + 1} models given, this is ${path}.`] : [];
      await this.#load({ path, files }, notes, signal);
    });
  }

  openModel(request: ModelRequest): Promise<void> {
    return this.#attempt((signal) => this.#load(request, [], signal));
  }

  openObject(name: string, object: Object3D): Promise<void> {
    return this.#attempt(() => this.#show(name, object, []));
  }

  async #attempt(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    this.#latest.abort();
    this.#latest = new AbortController();
    const { signal } = this.#latest;
    await work(signal).catch((error) => signal.aborted || showError(error));
    if (!signal.aborted) page.status.textContent = '';
  }

  async #load(request: ModelRequest, notes: readonly string[], signal: AbortSignal): Promise<void> {
    const name = baseName(request.path);
    showNotice(page.error, []);
    try {
      const data = await readInWorker(request, signal, (file) => {
        page.status.textContent = `Reading ${file}…`;
      });
      await this.#show(name, createModel(data), [...notes, ...data.warnings]);
    } catch (cause) {
      throw new Error(`${name}: ${messageOf(cause)}`, { cause });
    }
  }

  async #show(name: string, model: Object3D, warnings: readonly string[]): Promise<void> {
    page.status.textContent = `Drawing ${name}…`;
    await this.#viewport.show(model);
    document.title = `${name} · Ashlar`;
    page.modelName.textContent = name;
    page.picked.textContent = '';
    showNotice(page.warnings, warnings);
  }
}
