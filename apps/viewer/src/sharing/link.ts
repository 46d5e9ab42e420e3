import { Signal } from '@ashlar/core';
import type { Area } from '@ashlar/formats';
import { BUILT_IN_NAME } from '../built-in-scene.ts';
import type { Exhibit, Pose } from '../exhibit.ts';
import type { Selection } from '../loading/source.ts';
import { showWarnings } from '../notices.ts';
import { page } from '../page.ts';
import { readControls, writeControls } from '../panels/controls.ts';
import type { Viewport } from '../viewport/viewport.ts';
import { copyText } from './clipboard.ts';
import { areaIn, LINK_VERSION, momentIn, poseIn } from './link-fields.ts';

const OTHER_VERSION = 'This link is from a later version of the viewer, so its view is left out.';

/** The view as the part of an address after `#`. The part before it says what is shown. */
export class ViewLink {
  /** Fires when a link is followed within the page, and its view is of another of the files, or another area. */
  readonly selected: Signal<[change: Pick<Selection, 'source' | 'area'>]> = new Signal();
  readonly #viewport: Viewport;
  /** A view that waits for its exhibit. */
  #awaited: URLSearchParams | undefined;
  #selection: Selection = { choices: [], packs: [] };

  constructor(viewport: Viewport) {
    this.#viewport = viewport;
    this.#readAddress();
    viewport.shown.on((exhibit) => this.#restore(exhibit));
    addEventListener('hashchange', () => this.#followAddress());
    page.share.addEventListener('click', () => this.#share());
  }

  /** The name of the file that the link was made for, until that has been shown. */
  get awaitedName(): string | undefined {
    return this.#awaited?.get('file') ?? undefined;
  }

  poseFor(name: string): Pose | undefined {
    const fields = this.#fieldsFor(name);
    return fields && poseIn(fields);
  }

  areaFor(name: string): Area | undefined {
    const fields = this.#fieldsFor(name);
    return fields && areaIn(fields);
  }

  /**
   * Sets the controls before a page's first frame, so that it neither shows the defaults nor compiles shaders for them.
   * Later there is another exhibit on show, which a failure must leave as it was.
   */
  prepareFor(name: string): void {
    const fields = this.#fieldsFor(name);
    if (fields && this.#viewport.isEmpty) writeControls(fields);
  }

  /** An exhibit of the same name that `show` brings in takes the present view over. */
  async keepingView(show: () => Promise<void>): Promise<void> {
    const [before, kept] = [this.#awaited, this.#fields()];
    this.#awaited = kept;
    try {
      await show();
    } finally {
      if (!this.#awaited || this.#awaited === kept) this.#awaited = before;
    }
  }

  /** Makes the address name what is now shown, so that reloading the page brings that back. */
  follow(selection: Selection): void {
    const { source, packs } = selection;
    const address = new URL(location.href);
    address.searchParams.delete('url');
    for (const url of [source, ...packs].flatMap((each) => each?.urls ?? [])) address.searchParams.append('url', url);
    if (this.#selection.source && this.#selection.source !== source && !this.#isAbout(source?.name)) address.hash = '';
    history.replaceState(null, '', address);
    this.#selection = selection;
  }

  #isAbout(name: string | undefined): boolean {
    return new URLSearchParams(location.hash.slice(1)).get('file') === name;
  }

  #readAddress(): void {
    const fields = new URLSearchParams(location.hash.slice(1));
    const isKnown = (fields.get('v') ?? LINK_VERSION) === LINK_VERSION;
    this.#awaited = fields.size > 0 && isKnown ? fields : undefined;
    showWarnings(this, isKnown ? [] : [OTHER_VERSION]);
  }

  #followAddress(): void {
    this.#readAddress();
    if (!this.#awaited || this.#viewport.isEmpty) return;
    const wanted = this.awaitedName ?? this.#viewport.exhibit.name;
    const source = this.#selection.choices.find(({ name }) => name === wanted);
    const area = source && this.areaFor(source.name);
    const isShown = source === this.#selection.source && String(area) === String(this.#selection.area);
    if (source && !isShown) this.selected.emit({ source, area });
    else this.#restore(this.#viewport.exhibit);
  }

  /** What the link says about an exhibit of this name, if it is meant for that. */
  #fieldsFor(name: string): URLSearchParams | undefined {
    return (this.awaitedName ?? name) === name ? this.#awaited : undefined;
  }

  #restore({ name, playback }: Exhibit): void {
    if (!this.#awaited) return;
    const fields = this.#fieldsFor(name);
    // The built-in scene is no file to open, and it does not come back.
    const isMissing = !fields && this.awaitedName !== BUILT_IN_NAME;
    showWarnings(this, isMissing ? [`This link has a view of ${this.awaitedName}. Open that file to see it.`] : []);
    if (!fields) return;
    this.#awaited = undefined;
    writeControls(fields);
    const moment = momentIn(fields);
    if (moment && playback?.clips[moment.clip]) {
      playback.select(moment.clip);
      playback.pause();
      playback.loop = false;
      playback.seek(moment.time);
    } else playback?.stop();
    this.#viewport.moveCamera(poseIn(fields));
  }

  #fields(): URLSearchParams {
    const { exhibit, navigation } = this.#viewport;
    const { name, playback } = exhibit;
    const { eye, target } = navigation.pose;
    const fields = new URLSearchParams({ v: LINK_VERSION, file: name, eye: eye.join(), target: target.join() });
    if (this.#selection.area) fields.set('area', this.#selection.area.join());
    if (playback?.clip) {
      fields.set('clip', String(playback.clips.indexOf(playback.clip)));
      fields.set('time', String(playback.time));
    }
    for (const [field, value] of readControls()) fields.set(field, value);
    return fields;
  }

  #share(): Promise<void> {
    const address = new URL(location.href);
    address.hash = String(this.#fields()).replaceAll('%2C', ',');
    history.replaceState(null, '', address);
    // In a live world, that is the user's own.
    address.searchParams.delete('name');
    const { source, packs } = this.#selection;
    const local = [source, ...packs].flatMap((each) => (each?.isLocal ? each.name : []));
    const note = local.length > 0 ? ` Whoever follows it has to open ${local.join(', ')}.` : '';
    return copyText(address.href, `The link is copied.${note}`, `The link is in the address bar.${note}`);
  }
}
