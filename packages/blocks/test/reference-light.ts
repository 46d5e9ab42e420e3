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
  const cells = [];
  for (let x = 0; x < width; x++) {
    for (let z = 0; z < depth; z++) {
      let open = true;
      for (let y = height - 1; y >= 0; y--) {
        const { key } = world.getBlock(min[0] + x, min[1] + y, min[2] + z);
        const { opacity = 0, emission = 0, floor = false, roof = false } = RULES[key] ?? {};
        open &&= opacity === 0 && !roof;
        cells[indexOf(x, y, z)] = { x, y, z, opacity, floor, roof, sky: open ? 15 : 0, block: emission };
        open &&= !floor;
      }
    }
  }
  let changed = true;
  const pull = (cell, from) => {
    const cost = Math.max(1, cell.opacity);
    changed ||= from.sky - cost > cell.sky || from.block - cost > cell.block;
    cell.sky = Math.max(cell.sky, from.sky - cost);
    cell.block = Math.max(cell.block, from.block - cost);
  };
  while (changed) {
    changed = false;
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index];
      const [below, above] = [
        cell.y > 0 && cells[index - width * depth],
        cell.y < height - 1 && cells[index + width * depth],
      ];
      if (cell.x > 0) pull(cell, cells[index - 1]);
      if (cell.x < width - 1) pull(cell, cells[index + 1]);
      if (cell.z > 0) pull(cell, cells[index - width]);
      if (cell.z < depth - 1) pull(cell, cells[index + width]);
      if (below && !below.roof && !cell.floor) pull(cell, below);
      if (above && !above.floor && !cell.roof) pull(cell, above);
    }
  }
  return (x, y, z) => cells[indexOf(x - min[0], y - min[1], z - min[2])];
}
