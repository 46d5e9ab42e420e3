import type { Pixels } from '@ashlar/core';
import { nameLookup } from './name-table.ts';
import { CIRCUITS } from './textures/circuits.ts';
import { CROPS } from './textures/crops.ts';
import { DYED } from './textures/dyed.ts';
import { ENTITIES } from './textures/entities.ts';
import { FLOWERING } from './textures/flowers.ts';
import { FLUIDS } from './textures/fluids.ts';
import { FURNITURE } from './textures/furniture.ts';
import { GREENERY } from './textures/greenery.ts';
import { METALWORK } from './textures/metalwork.ts';
import { MINERALS } from './textures/minerals.ts';
import { SIZE } from './textures/noise.ts';
import { SOIL } from './textures/soil.ts';
import { STATIONS } from './textures/stations.ts';
import { STONE } from './textures/stone.ts';
import { Tile } from './textures/tile.ts';
import { WOOD } from './textures/wood.ts';

export interface BuiltInTexture {
  /** 16 pixels wide. The frames of an animation lie one below another. */
  readonly pixels: Pixels;
  /** As the `animation` of a `.mcmeta` file: each frame lasts `frametime` ticks. */
  readonly animation?: { readonly frametime: number };
}

const painted = nameLookup([
  STONE,
  MINERALS,
  CROPS,
  SOIL,
  WOOD,
  DYED,
  METALWORK,
  CIRCUITS,
  FURNITURE,
  STATIONS,
  ENTITIES,
  FLUIDS,
  FLOWERING,
  GREENERY,
]);

function paint(name: string): Tile {
  const picture = painted(name, paint);
  if (!(picture instanceof Tile)) throw new TypeError(`There is no still texture named ${name} to paint over.`);
  return picture;
}

function pixelsOf(frames: readonly Tile[]): Pixels {
  const data = new Uint8Array(4 * SIZE * SIZE * frames.length);
  const view = new DataView(data.buffer);
  let at = 0;
  for (const { inks } of frames) for (const ink of inks) view.setUint32(4 * at++, (ink << 8) | (~ink >>> 24));
  return { width: SIZE, height: SIZE * frames.length, data };
}

/** Paints the texture of a name such as `block/oak_planks`, with or without `minecraft:`. It is the same every time. */
export function builtInTexture(id: string): BuiltInTexture | undefined {
  const name = /^(?:minecraft:)?block\/(.+)$/.exec(id)?.[1];
  const picture = name === undefined ? undefined : painted(name, paint);
  if (!picture) return undefined;
  return picture instanceof Tile
    ? { pixels: pixelsOf([picture]) }
    : { pixels: pixelsOf(picture), animation: { frametime: 3 } };
}
