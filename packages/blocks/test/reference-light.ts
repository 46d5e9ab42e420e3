/** What the sample blocks do to light, written out. `floor` and `roof` are faces that light does not cross. */
const RULES = {
  stone: { opacity: 15 },
  lamp: { opacity: 15, emission: 15 },
  torch: { emission: 11 },
  smoke: { opacity: 4 },
  leaves: { opacity: 1 },
  slab: { floor: true },
  'slab[type=top]': { roof: true },
  'slab[waterlogged=true]': { opacity: 1, floor: true },
  water: { opacity: 1 },
  'water[level=3]': { opacity: 1 },
};

/**
 * The light in a box, by raising each cell to what its neighbours allow until nothing changes. There must be no blocks
 * outside the box or in its outermost layer. Returns a function from a position to `{ sky, block }`.
 */
export function referenceLight(world, min, max) {
  const [width, height, depth] = max.map((value, axis) => value - min[axis] + 1);
  const indexOf = (x, y, z) => x + width * (z + depth * y);
  const [opacity, floor, roof, sky, block] = Array.from({ length: 5 }, () => new Uint8Array(width * height * depth));
  for (let x = 0; x < width; x++) {
    for (let z = 0; z < depth; z++) {
      let open = true;
      for (let y = height - 1; y >= 0; y--) {
        const rule = RULES[world.getBlock(min[0] + x, min[1] + y, min[2] + z).key];
        const at = indexOf(x, y, z);
        if (rule) {
          [opacity[at], block[at], floor[at], roof[at]] = [rule.opacity, rule.emission, rule.floor, rule.roof];
        }
        open &&= !opacity[at] && !roof[at];
        sky[at] = open ? 15 : 0;
        open &&= !floor[at];
      }
    }
  }
  const layer = width * depth;
  for (const levels of [sky, block]) {
    for (let changed = true; changed; ) {
      changed = false;
      for (let y = 0, at = 0; y < height; y++) {
        for (let z = 0; z < depth; z++) {
          for (let x = 0; x < width; x++, at++) {
            const brightest = Math.max(
              x > 0 ? levels[at - 1] : 0,
              x < width - 1 ? levels[at + 1] : 0,
              z > 0 ? levels[at - width] : 0,
              z < depth - 1 ? levels[at + width] : 0,
              y > 0 && !roof[at - layer] && !floor[at] ? levels[at - layer] : 0,
              y < height - 1 && !floor[at + layer] && !roof[at] ? levels[at + layer] : 0,
            );
            const level = brightest - Math.max(1, opacity[at]);
            if (level <= levels[at]) continue;
            levels[at] = level;
            changed = true;
          }
        }
      }
    }
  }
  return (x, y, z) => {
    const at = indexOf(x - min[0], y - min[1], z - min[2]);
    return { sky: sky[at], block: block[at] };
  };
}
