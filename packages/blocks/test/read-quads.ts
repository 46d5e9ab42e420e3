import { WorldMesher } from '@ashlar/blocks';

/** Every placed quad, unpacked, by the layout in wgsl/shared/quad-layout.wgsl. */
export function readQuads(packed) {
  return [...packed.sections.values()].flatMap(({ origin, quads }) =>
    Array.from({ length: quads.length / 4 }, (_, index) => {
      const [place, low, high, tint] = quads.subarray(index * 4);
      const template = packed.template(place >>> 12);
      const block = origin.map((start, axis) => start + ((place >> (4 * axis)) & 15));
      const corners = [low & 0xffff, low >>> 16, high & 0xffff, high >>> 16].map((bits, vertex) => ({
        position: template.copyPos(vertex).map((value, axis) => value + block[axis]),
        uv: template.copyUv(vertex),
        sky: (bits & 63) / 4,
        block: ((bits >> 6) & 63) / 4,
        brightness: bits >> 12,
      }));
      return {
        block,
        face: template.lightFace(),
        layer: template.renderLayer(),
        sprite: packed.atlas.find(template).name,
        corners,
        tint: tint & 0xffffff,
        flipped: tint >>> 24 === 1,
      };
    }),
  );
}

export async function quadsOf(world, options = {}) {
  const mesher = new WorldMesher(world, { workers: 0, ...options });
  await mesher.done();
  mesher.dispose();
  return readQuads(mesher.quads);
}

/** The quads of one block, or of one of its faces. */
export function at(quads, block, face?) {
  return quads.filter((quad) => `${quad.block}` === `${block}` && (!face || quad.face === face));
}

/** One value of each corner, by the corner's position. */
export function byCorner(quad, name) {
  return Object.fromEntries(quad.corners.map((corner) => [corner.position.join(), corner[name]]));
}

/** Each section's whole content as text, with every template written out in place of its slot. */
export function contentOf(packed) {
  const templates = Array.from({ length: packed.templateCount }, (_, slot) => {
    const quad = packed.template(slot);
    return `${quad.toVanilla().join()} ${quad.renderLayer()}`;
  });
  const describe = (word, at) => (at % 4 === 0 ? `\n${word & 4095} ${templates[word >>> 12]}` : word);
  return Object.fromEntries(
    [...packed.sections].map(([key, { origin, quads, clusters }]) => [
      key,
      `${origin} ${clusters.join()} ${Array.from(quads, describe).join(' ')}`,
    ]),
  );
}
