import type { Exhibit, Point, Pose } from '../exhibit.ts';
import { page } from '../page.ts';
import { readControls, writeControls } from '../panels/controls.ts';
import type { Viewport } from '../viewport/viewport.ts';
import { copyText } from './clipboard.ts';

const VERSION = '1';
/** Further out than any camera can be. */
const MAX_COORDINATE = 1e30;

/** The view as the part of an address after `#`. The part before it says what is shown. docs/viewer.md has the fields. */
export class ViewLink {
  /** Whether the address alone cannot bring back what is shown, since it came from the user's own disk. */
  needsFiles = false;
  readonly #viewport: Viewport;
  /** A view that waits for its exhibit. */
  #awaited: URLSearchParams | undefined;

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

  /** What the link says about an exhibit of this name, if it is meant for that. */
  fieldsFor(name: string): URLSearchParams | undefined {
    return (this.awaitedName ?? name) === name ? this.#awaited : undefined;
  }

  poseFor(name: string): Pose | undefined {
    const [eye, target] = ['eye', 'target'].map((field) => pointOf(this.fieldsFor(name)?.get(field)));
    return eye && target && String(eye) !== String(target) ? { eye, target } : undefined;
  }

  #restore({ name, playback }: Exhibit): void {
    const [fields, pose] = [this.fieldsFor(name), this.poseFor(name)];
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

  #share(): Promise<void> {
    const { exhibit, navigation } = this.#viewport;
    const { name, playback, area } = exhibit;
    const { eye, target } = navigation.pose;
    const fields = new URLSearchParams({ v: VERSION, file: name, eye: eye.join(), target: target.join() });
    if (area) fields.set('area', area.join());
    if (playback?.clip) {
      fields.set('clip', String(playback.clips.indexOf(playback.clip)));
      fields.set('time', String(playback.time));
    }
    for (const [field, value] of readControls()) fields.set(field, value);

    const address = new URL(location.href);
    address.hash = String(fields).replaceAll('%2C', ',');
    history.replaceState(null, '', address);
    // In a live world, that is the user's own.
    address.searchParams.delete('name');
    const note = this.needsFiles ? ` It holds the view alone: ${name} has to be opened with it.` : '';
    return copyText(address.href, `The link is copied.${note}`, `The link is in the address bar.${note}`);
  }
}

/** A later version's link is left alone, since its fields may mean something else. */
function fieldsOfAddress(): URLSearchParams | undefined {
  const fields = new URLSearchParams(location.hash.slice(1));
  return fields.size > 0 && (fields.get('v') ?? VERSION) === VERSION ? fields : undefined;
}

function pointOf(text: string | null | undefined): Point | undefined {
  const values = text?.split(',').map(Number.parseFloat) ?? [];
  const sound = values.length === 3 && values.every((value) => Math.abs(value) < MAX_COORDINATE);
  return sound ? [values[0], values[1], values[2]] : undefined;
}
