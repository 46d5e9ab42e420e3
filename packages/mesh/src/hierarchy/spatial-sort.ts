/** Sorts along a Morton curve through the grid, by the centre of each item's sphere. */
export function spatialSort<Item>(items: readonly Item[], sphereOf: (item: Item) => readonly number[]): Item[] {
  return items
    .map((item) => ({ item, code: mortonCode(sphereOf(item)) }))
    .sort((a, b) => a.code - b.code)
    .map(({ item }) => item);
}

/** Of the top 17 bits of each coordinate, which a double holds exactly. */
function mortonCode([x, y, z]: readonly number[]): number {
  let code = 0;
  for (let bit = 20; bit > 3; bit--) code = 8 * code + 4 * ((x >> bit) & 1) + 2 * ((y >> bit) & 1) + ((z >> bit) & 1);
  return code;
}
