import type { Area } from '@ashlar/formats';
import type { Exhibit, Point, Pose } from '../exhibit.ts';
import type { Selection } from '../loading/source.ts';
import { page } from '../page.ts';
import { readControls, writeControls } from '../panels/controls.ts';
import type { Viewport } from '../viewport/viewport.ts';
import { copyText } from './clipboard.ts';

const VERSION = '1';
/** Further out than any camera can be. */
const MAX_COORDINATE = 1e30;

/** The view as the part of an address after `#`. The part before it says what is shown. docs/viewer.md has the fields. */
export class ViewLink {
  readonly #viewport: Viewport;
  /** A view that waits for its exhibit. */
  #awaited: URLSearchParams | undefined;
  #selection: Selection = { choices: [], packs: [] };

  constructor(viewport: Viewport) {
    this.#viewport = viewport;
    this.#awaited = fieldsOfAddress();
    viewport.shown.on((exhibit) => this.#restore(exhibit));
    addEventListener('hashchange', () => {
      this.#awaited = fieldsOfAddress();
      this.#restore(viewport.exhibit);
    });
    page.share.addEventListener('click', () => this.#share());
  }

  /** The name of the file that the link was made for, until that has been shown. */
  get awaitedName(): string | undefined {
    return this.#awaited?.get('file') ?? undefined;
  }

  poseFor(name: string): Pose | undefined {
    const [eye, target] = ['eye', 'target'].map((field) => numbersOf<Point>(this.#fieldsFor(name)?.get(field), 3));
    return eye && target && String(eye) !== String(target) ? { eye, target } : undefined;
  }

  areaFor(name: string): Area | undefined {
    return numbersOf<Area>(this.#fieldsFor(name)?.get('area'), 4);
  }

  /** The next exhibit of the same name takes the present view over. */
  keepView(): void {
    this.#awaited = this.#fields();
  }

  /** Makes the address name what is now shown, so that reloading the page brings that back. */
  follow(selection: Selection): void {
    const { source, packs } = selection;
    const urls = [source, ...packs].flatMap((each) => (each?.url ? [['url', each.url]] : []));
    const address = Object.assign(new URL(location.href), { search: new URLSearchParams(urls) });
    if (this.#selection.source && this.#selection.source !== source) address.hash = '';
    history.replaceState(null, '', address);
    this.#selection = selection;
  }

  /** What the link says about an exhibit of this name, if it is meant for that. */
  #fieldsFor(name: string): URLSearchParams | undefined {
    return (this.awaitedName ?? name) === name ? this.#awaited : undefined;
  }

  #restore({ name, playback }: Exhibit): void {
    const [fields, pose] = [this.#fieldsFor(name), this.poseFor(name)];
    if (!fields) return;
    this.#awaited = undefined;
    writeControls(fields);
    const [clip, time] = ['clip', 'time'].map((field) => Number.parseFloat(fields.get(field) ?? ''));
    if (playback?.clips[clip] && Number.isFinite(time)) {
      playback.select(clip);
      playback.loop = false;
      playback.seek(time);
    }
    this.#viewport.moveCamera(pose);
  }

  #fields(): URLSearchParams {
    const { exhibit, navigation } = this.#viewport;
    const { name, playback } = exhibit;
    const { eye, target } = navigation.pose;
    const fields = new URLSearchParams({ v: VERSION, file: name, eye: eye.join(), target: target.join() });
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
    const missing = [source, ...packs.map((each) => ({ ...each, name: each.pack.name }))].filter(
      (each) => each?.isLocal,
    );
    const note =
      missing.length > 0 ? ` Whoever follows it has to open ${missing.map((each) => each?.name).join(', ')}.` : '';
    return copyText(address.href, `The link is copied.${note}`, `The link is in the address bar.${note}`);
  }
}

/** A later version's link is left alone, since its fields may mean something else. */
function fieldsOfAddress(): URLSearchParams | undefined {
  const fields = new URLSearchParams(location.hash.slice(1));
  return fields.size > 0 && (fields.get('v') ?? VERSION) === VERSION ? fields : undefined;
}

function numbersOf<List extends readonly number[]>(
  text: string | null | undefined,
  length: List['length'],
): List | undefined {
  const values: readonly number[] = text?.split(',').map(Number.parseFloat) ?? [];
  const sound = values.length === length && values.every((value) => Math.abs(value) < MAX_COORDINATE);
  return sound ? (values as List) : undefined;
}
