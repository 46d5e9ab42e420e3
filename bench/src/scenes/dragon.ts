import { readModel } from '@ashlar/formats';
import { Geometry, Material, Mesh, Scene } from '@ashlar/renderer';
import * as three from 'three';
import { cacheOrdered } from '../peer/cache-ordered.ts';
import { createLod, type Level, levelsOf } from '../peer/levels.ts';
import { BAKED_DRAGON } from './dragon-files.ts';
import { framedCamera } from './framed-camera.ts';
import type { ReadAsset, Shot } from './shot.ts';

const JADE = { color: '#6fae8a', roughness: 0.4 };

/** What any number of dragons share. */
export interface Dragon {
  readonly geometry: Geometry;
  readonly material: Material;
  /** For one of three.js's renderers: each frees what it has uploaded. */
  peerMaterial(): three.Material;
  peerLevels(): Promise<Level[]>;
}

export function dragonOf(geometry: Geometry): Dragon {
  let levels: Promise<Level[]> | undefined;
  return {
    geometry,
    material: new Material({ baseColor: JADE.color, roughness: JADE.roughness }),
    peerMaterial: () => new three.MeshStandardMaterial(JADE),
    async peerLevels() {
      levels ??= levelsOf(geometry);
      return (await levels).map(({ geometry, error }) => ({ geometry: geometry.clone(), error }));
    },
  };
}

export async function readDragon(read: ReadAsset): Promise<Dragon> {
  const { nodes } = await readModel({ name: BAKED_DRAGON, bytes: await read(BAKED_DRAGON) });
  return dragonOf(new Geometry(nodes[0].parts[0].geometry));
}

export async function loadDragon(read: ReadAsset, aspect: number, peer: 'plain' | 'levels'): Promise<Shot> {
  return loneDragon(await readDragon(read), aspect, peer);
}

/** One dragon, framed. three.js draws all its triangles, or a chain of levels. */
export function loneDragon(
  { geometry, material, peerMaterial, peerLevels }: Dragon,
  aspect: number,
  peer: 'plain' | 'levels',
): Shot {
  const dragon = new Mesh(geometry, material);
  const scene = new Scene().add(dragon);
  scene.sun.castShadow = false;
  const { camera, pose } = framedCamera(dragon, aspect);
  const createPeer = async (height: number): Promise<three.Object3D> =>
    peer === 'plain'
      ? new three.Mesh(await cacheOrdered(geometry), peerMaterial())
      : createLod(await peerLevels(), peerMaterial(), camera.fov, height);
  return { scene, camera, pose, createPeer };
}
