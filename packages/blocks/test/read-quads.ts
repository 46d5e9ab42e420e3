import { createHash } from 'node:crypto';
import { WorldMesher } from '@ashlar/blocks';

/** Every placed quad, unpacked, by the layout in wgsl/shared/quad-layout.wgsl. */
export function readQuads(packed) {
  const templates = Array.from({ length: packed.templateCount }, (_, slot) => {
    const quad = packed.template(slot);
    const vertices = [0, 1, 2, 3].map((vertex) => ({ position: quad.copyPos(vertex), uv: quad.copyUv(vertex) }));
    return { vertices, face: quad.lightFace(), layer: quad.renderLayer(), sprite: packed.atlas.find(quad).name };
  });
  return [...packed.sections.values()].flatMap(({ origin, quads }) =>
    Array.from({ length: quads.length / 4 }, (_, index) => {
      const [place, low, high, tint] = quads.subarray(index * 4);
      const { vertices, face, layer, sprite } = templates[place >>> 12];
      const block = origin.map((start, axis) => start + ((place >> (4 * axis)) & 15));
      const corners = [low & 0xffff, low >>> 16, high & 0xffff, high >>> 16].map((bits, vertex) => ({
        position: vertices[vertex].position.map((value, axis) => value + block[axis]),
        uv: vertices[vertex].uv,
        sky: (bits & 63) / 4,
        block: ((bits >> 6) & 63) / 4,
        brightness: bits >> 12,
      }));
      return {
        block,
        face,
        layer,
        sprite,
        corners,
        tint: tint & 0xffffff,
        flipped: tint >>> 24 === 1,
      };
    }),
  );
}

export async function meshOnce(world, options = {}) {
  const mesher = new WorldMesher(world, { workers: 0, ...options });
  await mesher.done();
  mesher.dispose();
  return mesher.quads;
}

export async function quadsOf(world, options = {}) {
  return readQuads(await meshOnce(world, options));
}

/** The quads of one block, or of one of its faces. */
export function at(quads, block, face?) {
  return quads.filter((quad) => `${quad.block}` === `${block}` && (!face || quad.face === face));
}

/** One value of each corner, by the corner's position. */
export function byCorner(quad, name) {
  return Object.fromEntries(quad.corners.map((corner) => [corner.position.join(), corner[name]]));
}

/** A digest of each section's whole content, with every template's own in place of its slot. */
export function contentOf(packed) {
  const digestOf = (...parts) => parts.reduce((hash, part) => hash.update(part), createHash('sha1')).digest();
  const templates = Array.from({ length: packed.templateCount }, (_, slot) => {
    const quad = packed.template(slot);
    return digestOf(quad.toVanilla(), `${quad.renderLayer()}`).readUInt32LE();
  });
  return Object.fromEntries(
    [...packed.sections].map(([key, { origin, quads, clusters }]) => {
      const [words, shapes] = [quads.slice(), new Uint32Array(quads.length / 4)];
      for (let at = 0; at < quads.length; at += 4) {
        shapes[at / 4] = templates[quads[at] >>> 12];
        words[at] &= 4095;
      }
      return [key, digestOf(`${origin}`, clusters, words, shapes).toString('hex')];
    }),
  );
}
