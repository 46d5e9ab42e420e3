import { type Color, Object3D, TickCounter, Vector3 } from '@ashlar/core';

/** A scene's one directional light that casts shadows. */
export interface Sun {
  /** Toward the sun, of any length. */
  readonly direction: Vector3;
  color: Color;
  /** In lux, on the scale where a matte white surface facing a sun of π shows as white. 0 puts it out. */
  intensity: number;
  /** Default true. */
  castShadow: boolean;
  readonly shadow: {
    /** The side of each of its maps in texels, at most. Default 2048. */
    mapSize: number;
    /** n takes (2n + 1)² samples. Default 1. */
    filterSize: number;
  };
}

/** Light from all around. Surfaces reflect it, metals too. */
export interface Sky {
  /** From above. */
  color: Color;
  /** From below. */
  groundColor: Color;
  intensity: number;
}

/**
 * The root of what is drawn, with a sun and a sky that light it from the start.
 *
 * @example
 * const scene = new Scene().add(new Mesh(boxGeometry()));
 * scene.background = 'transparent';
 * scene.sun.direction.set(1, 2, 0);
 */
export class Scene extends Object3D {
  /** Shown as given, with no tone mapping. */
  background: Color | 'transparent' = '#23272e';
  readonly sun: Sun = {
    direction: new Vector3(0.45, 0.8, 0.6),
    color: '#fff6e8',
    intensity: 2.2,
    castShadow: true,
    shadow: { mapSize: 2048, filterSize: 1 },
  };
  readonly sky: Sky = { color: '#e6efff', groundColor: '#8f887e', intensity: 0.6 };
  /** The light of lamps and torches in block worlds, at its highest level. */
  readonly blockLight: { color: Color; intensity: number } = { color: '#ffd9a0', intensity: 1.2 };
  /** Drives animated sprites and glint. The application advances it. */
  readonly tickCounter: TickCounter = new TickCounter();
}
