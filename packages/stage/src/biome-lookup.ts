/** Gives the id of the biome at a block, from the sections' biomes as `BlockSectionData` holds them. */
export function biomeLookup(
  ids: readonly string[],
  cellsAt: (position: string) => Uint16Array | undefined,
): (x: number, y: number, z: number) => string | undefined {
  // Tints are asked for section by section, and reach into the sections beside: one slot for each of 4x4 columns.
  const recent: { x: number; y: number; z: number; cells: Uint16Array | undefined }[] = [];
  return (blockX, blockY, blockZ) => {
    const x = blockX >> 4;
    const y = blockY >> 4;
    const z = blockZ >> 4;
    const slot = (x & 3) + 4 * (z & 3);
    let section = recent[slot];
    if (section?.x !== x || section.y !== y || section.z !== z) {
      section = { x, y, z, cells: cellsAt(`${x},${y},${z}`) };
      recent[slot] = section;
    }
    return section.cells && ids[section.cells[((blockX >> 2) & 3) + (blockZ & 12) + 4 * (blockY & 12)]];
  };
}
