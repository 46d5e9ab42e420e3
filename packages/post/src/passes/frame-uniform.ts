import { AshlarError } from '@ashlar/core';
import { PostFrameLayout, type StructValues, structWords } from '@ashlar/wgsl';
import { type Picture, pictureOf } from './picture.ts';

type Camera = Omit<StructValues<typeof PostFrameLayout>, keyof Picture>;

/** Until a projection is given, distance is 1 minus a reversed depth. */
const NO_CAMERA = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 1, 1];

/** The words of `PostFrame`. They need no device, and so outlast one. */
export class FrameUniform {
  /** Replaced only when they change. */
  words = new Uint32Array();
  #picture = pictureOf([1, 1]);
  #camera = cameraOf(NO_CAMERA);

  setPicture(picture: Picture): void {
    this.#picture = picture;
    this.#encode();
  }

  setProjection(projection: ArrayLike<number>): void {
    this.#camera = cameraOf(projection);
    this.#encode();
  }

  #encode(): void {
    const words = structWords(PostFrameLayout, { ...this.#picture, ...this.#camera });
    if (words.some((word, index) => word !== this.words[index])) this.words = words;
  }
}

function cameraOf(projection: ArrayLike<number>): Camera {
  const m = Array.from(projection ?? []);
  // The sign of z ahead of the camera. Only a perspective matrix shows that it is left-handed.
  const ahead = m[11] > 0 ? 1 : -1;
  const clipZ = [ahead * m[10], m[14]];
  const clipW = [ahead * m[11], m[15]];
  const depthSlope = clipZ[0] * clipW[1] - clipZ[1] * clipW[0];
  if (m.length !== 16 || !m.every(Number.isFinite) || m[0] * m[5] * depthSlope === 0) {
    throw new AshlarError(
      'bad-projection',
      `[${m.slice(0, 17).join(', ')}] is not a projection. Give the matrix's 16 numbers, column by column.`,
    );
  }
  const skew = [-ahead * m[8], -ahead * m[9]];
  return { clipZ, clipW, focal: [m[0], m[5]], skew, shift: [m[12], m[13]], emptyDepth: depthSlope > 0 ? 1 : 0 };
}
