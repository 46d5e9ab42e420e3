import { PerspectiveCamera } from '@ashlar/core';
import { Mesh, Scene } from '@ashlar/renderer';
import * as three from 'three';
import { createLod } from '../peer/levels.ts';
import type { Dragon } from './dragon.ts';
import { orbit, type Shot } from './shot.ts';

/** A dragon is 0.2 long, and reaches up to 0.2. */
const SPACING = 0.25;
const EYE = [0, 0.3, 0.25] as const;
const TARGET = [0, 0.05, -1.5] as const;

/**
 * `side` x `side` dragons, each turned its own way, seen from just above the middle of the front row. A larger field
 * has the same dragons, and more behind and beside them.
 */
export function dragonField({ geometry, material, peerMaterial, peerLevels }: Dragon, side: number): Shot {
  const places = Array.from({ length: side * side }, (_, at) => {
    const [column, row] = [(at % side) - Math.floor(side / 2), Math.floor(at / side)];
    return { x: (column + 0.5) * SPACING, z: -row * SPACING, turn: 2.4 * column + 0.9 * row * row };
  });
  const scene = new Scene();
  scene.sun.castShadow = false;
  for (const { x, z, turn } of places) {
    const dragon = new Mesh(geometry, material);
    dragon.position.set(x, 0, z);
    dragon.rotation.y = turn;
    scene.add(dragon);
  }
  const camera = new PerspectiveCamera();
  [camera.near, camera.far] = [0.05, 200];
  camera.position.set(...EYE);

  const createPeer = async (height: number): Promise<three.Object3D> => {
    const [field, levels, shared] = [new three.Group(), await peerLevels(), peerMaterial()];
    for (const { x, z, turn } of places) {
      const stand = new three.Group().add(createLod(levels, shared, camera.fov, height));
      stand.position.set(x, 0, z);
      stand.rotation.y = turn;
      field.add(stand);
    }
    // Nothing moves, so three.js is spared walking every level of every dragon in each frame.
    field.updateMatrixWorld();
    return Object.assign(field, { updateMatrixWorld: () => {} });
  };
  return { scene, camera, pose: orbit(camera, TARGET), createPeer };
}
