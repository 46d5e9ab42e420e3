import { Geometry, Material, Mesh, Scene } from '@ashlar/renderer';
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import * as three from 'three';
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import { framedCamera } from './framed-camera.ts';
import type { ReadAsset, Shot } from './shot.ts';

const JADE = { color: '#6fae8a', roughness: 0.4 };

/** The Stanford dragon: all 871,414 triangles, with smooth normals. */
export async function loadDragon(read: ReadAsset, aspect: number): Promise<Shot> {
  const packed = new Blob([await read('dragon/dragon_vrip.ply.gz')]).stream();
  const scan = new PLYLoader().parse(
    await new Response(packed.pipeThrough(new DecompressionStream('gzip'))).arrayBuffer(),
  );
  await orderForVertexCache(scan);
  scan.computeVertexNormals();

  const { position, normal } = scan.attributes;
  const geometry = new Geometry({ positions: position.array, normals: normal.array, indices: scan.index?.array });
  const dragon = new Mesh(geometry, new Material({ baseColor: JADE.color, roughness: JADE.roughness }));
  const scene = new Scene().add(dragon);
  scene.sun.castShadow = false;
  return {
    scene,
    ...framedCamera(dragon, aspect),
    createPeer: async () => new three.Mesh(scan.clone(), new three.MeshStandardMaterial(JADE)),
  };
}

/** What gltfpack would do for three.js, which draws the triangles in the order given. */
async function orderForVertexCache(scan: three.BufferGeometry): Promise<void> {
  await MeshoptEncoder.ready;
  const indices = new Uint32Array(scan.index?.array ?? []);
  const [places, count] = MeshoptEncoder.reorderMesh(indices, true, false);
  const [from, to] = [scan.attributes.position.array, new Float32Array(count * 3)];
  for (const [vertex, place] of places.entries()) {
    if (place < count) to.set(from.subarray(vertex * 3, vertex * 3 + 3), place * 3);
  }
  scan.setAttribute('position', new three.BufferAttribute(to, 3)).setIndex(new three.BufferAttribute(indices, 1));
}
