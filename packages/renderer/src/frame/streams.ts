// A stream is one layer of one source. See wgsl/shared/streams.wgsl.

import { LAYER_COUNT } from '@ashlar/wgsl';

const LAYER_NAMES = ['opaque', 'masked', 'blended'];
const SOURCE_NAMES = ['meshes', 'quads', 'lines and points'];

export function streamOf(source: number, layer: number): number {
  return source * LAYER_COUNT + layer;
}

export function sourceOf(stream: number): number {
  return Math.floor(stream / LAYER_COUNT);
}

export function layerOf(stream: number): number {
  return stream % LAYER_COUNT;
}

export function streamName(stream: number): string {
  return `${LAYER_NAMES[layerOf(stream)]} ${SOURCE_NAMES[sourceOf(stream)]}`;
}

/** The View's `streams`. */
export function streamBitsOf(streams: readonly number[]): number {
  return streams.reduce((bits, stream) => bits | (1 << stream), 0);
}
