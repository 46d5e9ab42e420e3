import { Signal } from '@ashlar/core';
import { compileAhead, isOfTheGame } from '@ashlar/stage/internal';
import type { Site } from '../building/site.ts';
import { prepareBuiltInScene } from '../built-in-scene.ts';
import type { Exhibit } from '../exhibit.ts';
import { showToast } from '../notices.ts';
import type { Workbench } from '../workbench.ts';
import { prepareFile } from './file-exhibit.ts';
import type { Gathered } from './gather.ts';
import { inWorker } from './in-worker.ts';
import type { Reading, Selection } from './source.ts';
import { Task } from './task.ts';

/** Brings what the user selects into the viewport. The latest request wins, and a failure changes nothing. */
export class Opener {
  /** Fires once the viewport shows a new selection. */
  readonly changed: Signal<[selection: Selection]> = new Signal();
  /** Of the world that is shown. */
  regions: Reading['regions'] = [];
  /** Whether packs and areas make a difference to what is shown. */
  isMinecraft = false;
  readonly #workbench: Workbench;
  #selection: Selection = { choices: [], packs: [] };

  constructor(workbench: Workbench) {
    this.#workbench = workbench;
    this.changed.on((selection) => workbench.link.follow(selection));
    workbench.link.selected.on((change) => void this.change(change));
  }

  /** A model replaces the one that is shown. Packs join those in use, and replace their namesakes. */
  add(gather: (task: Task) => Promise<Gathered & Pick<Selection, 'area'>>): Promise<boolean> {
    return Task.run(async (task) => {
      const { sources, packs: added, area } = await gather(task);
      const kept = this.#selection.packs.filter((old) => !added.some(({ name }) => name === old.name));
      const packs = [...kept, ...added];
      const { link } = this.#workbench;
      const source = sources.find(({ name }) => name === link.awaitedName) ?? sources.at(0);
      if (!source) return this.#apply({ ...this.#selection, packs }, task);
      if (sources.length > 1) {
        task.warnings.push(`There are ${sources.length} models. The menu at the top has the others.`);
      }
      await this.#apply({ source, choices: sources, packs, area: link.areaFor(source.name) ?? area }, task);
    });
  }

  /** Shows another of the choices, another area, or other packs. */
  change(change: Partial<Selection>): Promise<boolean> {
    return Task.run((task) => this.#apply({ ...this.#selection, ...change }, task));
  }

  async #apply(selection: Selection, task: Task): Promise<void> {
    const { source, area, packs } = selection;
    const isSameFile = source === this.#selection.source && !this.#workbench.viewport.isEmpty;
    const isSameView = isSameFile && area === this.#selection.area;
    task.signal.throwIfAborted();
    if (isSameView && !this.isMinecraft) {
      if (packs.length > this.#selection.packs.length) showToast('Packs dress the next Minecraft build that you open.');
    } else if (!source) await this.#show(await prepareBuiltInScene(task), task);
    else {
      task.subject = source.name;
      task.report(`Reading ${source.name}…`);
      const { data, regions } = await inWorker('read', { source, area }, task.signal, task.report);
      const { viewport, link } = this.#workbench;
      void compileAhead(viewport.renderer, data, { shadows: viewport.exhibit.scene.sun.castShadow, isInUse: true });
      const exhibit = await prepareFile(source.name, data, packs, task);
      if (isSameFile) repeatEdits(viewport.exhibit.site, exhibit.site, selection);
      await (isSameView ? link.keepingView(() => this.#show(exhibit, task)) : this.#show(exhibit, task));
      this.regions = regions;
      this.isMinecraft = isOfTheGame(data.blocks);
    }
    this.#selection = selection;
    this.changed.emit(selection);
  }

  #show(exhibit: Exhibit, { report, signal }: Task): Promise<void> {
    const { viewport, link } = this.#workbench;
    report(`Drawing ${exhibit.name}…`);
    link.prepareFor(exhibit.name);
    return viewport.show(exhibit, link.poseFor(exhibit.name), signal);
  }
}

/** Reading a file again, for other packs or another area, keeps what the user has built within the area. */
function repeatEdits(from: Site | undefined, to: Site | undefined, { area }: Selection): void {
  const between = (value: number, a = -Infinity, b = Infinity): boolean =>
    value >= Math.min(a, b) && value <= Math.max(a, b);
  for (const { position, after } of from?.edits ?? []) {
    const inside = between(position[0], area?.[0], area?.[2]) && between(position[2], area?.[1], area?.[3]);
    if (inside && to?.mesher.world.registry.get(after)) to.setBlock(position, after);
  }
}
