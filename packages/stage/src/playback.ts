import { type AnimationData, AshlarError } from '@ashlar/core';
import { BoundClip } from './bound-clip.ts';
import type { BuiltNode } from './node-objects.ts';

/** One of a model's animations. */
export interface Clip {
  /** The file's own text, which may be empty or repeated. */
  readonly name: string;
  /** In seconds. */
  readonly duration: number;
}

/** The clips that an error lists. */
const LISTED = 10;

/**
 * Poses a model by one of its animations at a time. It has no clock of its own: call `advance` before each frame.
 * It ends when its model is disposed of.
 *
 * @example
 * model.playback.play('Walk');
 * model.playback.advance(secondsSinceLastFrame);
 * renderer.render(scene, camera);
 */
export class Playback {
  readonly clips: readonly Clip[];

  readonly #bound: ReadonlyMap<Clip | undefined, BoundClip>;
  readonly #checkAlive: () => void;
  #clip: Clip | undefined;
  #loop = true;
  #time = 0;
  #speed = 1;
  #isPlaying = false;

  /** @internal */
  constructor(animations: readonly AnimationData[], nodes: ReadonlyMap<number, BuiltNode>, checkAlive: () => void) {
    this.#checkAlive = checkAlive;
    this.clips = animations.map(({ name, duration }) => ({ name, duration }));
    this.#bound = new Map(this.clips.map((clip, index) => [clip, new BoundClip(animations[index], nodes)]));
  }

  /** Undefined while the model is at rest. */
  get clip(): Clip | undefined {
    return this.#clip;
  }

  /** Seconds into the clip, from 0 to its duration. */
  get time(): number {
    return this.#time;
  }

  get isPlaying(): boolean {
    return this.#isPlaying;
  }

  /** Whether time wraps around the clip's ends, as it does by default. Otherwise it stops there, and playback pauses. */
  get loop(): boolean {
    return this.#loop;
  }
  set loop(loop: boolean) {
    this.#checkAlive();
    this.#loop = loop;
  }

  /** Seconds of the clip to a second of `advance`. Default 1; below 0, it plays backwards. */
  get speed(): number {
    return this.#speed;
  }
  set speed(speed: number) {
    this.#checkAlive();
    this.#speed = finite(speed, 'The speed');
  }

  /** Shows the start of a clip, given by name or index. It neither plays nor pauses. */
  select(clip: string | number): void {
    this.#checkAlive();
    const found = this.#find(clip);
    this.#bound.get(this.#clip)?.rest();
    this.#clip = found;
    this.seek(0);
  }

  /** Plays a clip, by default the current one or else the first. The current one goes on, unless it has ended. */
  play(clip?: string | number): void {
    this.#checkAlive();
    const wanted = clip === undefined ? (this.#clip ?? this.#find(0)) : this.#find(clip);
    if (wanted !== this.#clip) this.select(clip ?? 0);
    if (this.#hasEnded()) this.seek(this.#speed < 0 ? wanted.duration : 0);
    this.#isPlaying = true;
  }

  pause(): void {
    this.#checkAlive();
    this.#isPlaying = false;
  }

  /** Pauses, and puts the model back at rest. */
  stop(): void {
    this.#checkAlive();
    this.#bound.get(this.#clip)?.rest();
    [this.#clip, this.#time, this.#isPlaying] = [undefined, 0, false];
  }

  /** Shows the current clip, or else the first, at any time: one outside it wraps around, or without `loop` is clamped. */
  seek(seconds: number): void {
    this.#checkAlive();
    finite(seconds, 'The time');
    this.#clip ??= this.#find(0);
    const { duration } = this.#clip;
    const time = this.loop && duration > 0 ? (seconds % duration) + (seconds % duration < 0 ? duration : 0) : seconds;
    this.#time = Math.min(Math.max(time, 0), duration);
    this.#bound.get(this.#clip)?.pose(this.#time);
  }

  /** Lets time pass. It does nothing unless a clip is playing. */
  advance(seconds: number): void {
    this.#checkAlive();
    finite(seconds, 'The elapsed time');
    if (!this.#isPlaying) return;
    this.seek(this.#time + seconds * this.#speed);
    if (this.#hasEnded()) this.pause();
  }

  #hasEnded(): boolean {
    return !this.loop && this.#time === (this.#speed < 0 ? 0 : this.#clip?.duration);
  }

  #find(wanted: string | number): Clip {
    const { clips } = this;
    const clip = typeof wanted === 'number' ? clips[wanted] : clips.find(({ name }) => name === wanted);
    if (clip) return clip;
    const listed = clips.slice(0, LISTED).map(({ name }, index) => `${index} ${JSON.stringify(name)}`);
    const choice = clips.length > 0 ? `${listed.join(', ')}${clips.length > LISTED ? ' and more' : ''}` : 'none';
    throw new AshlarError('unknown-clip', `The model has no clip ${JSON.stringify(wanted)}. It has ${choice}.`);
  }
}

function finite(value: number, subject: string): number {
  if (Number.isFinite(value)) return value;
  throw new AshlarError('bad-time', `${subject} must be a finite number, not ${String(value)}.`);
}
