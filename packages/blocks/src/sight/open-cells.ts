import { type ModelSpec, OPAQUE } from '../models/model-spec.ts';
import type { BlockRegistry } from '../registry/block-registry.ts';
import type { FunctionModels } from '../snapshot/function-models.ts';
import { ALL_FACES, SECTION_CELLS } from '../world/cells.ts';
import type { Section } from '../world/section.ts';
import { NO_CELLS, ROWS, type Rows } from './rows.ts';

const [CLOSED, OPEN, ASK] = [0, 1, 2];
const kinds = new Uint16Array(SECTION_CELLS);

/** Whether what a state's block closes depends on its place. A function that lets light through counts as open. */
export function closesByFunction({ models }: BlockRegistry, state: number): boolean {
  return models[state].emit !== undefined && models[state].spec.traits.opacity === OPAQUE;
}

/** The cells that a ray may cross: all but those whose six faces are covered by solid quads. */
export function openCells(section: Section, registry: BlockRegistry, functions: FunctionModels): Rows {
  const bySlot = section.palette.map((state) =>
    closesByFunction(registry, state) ? ASK : kindOf(registry.models[state].spec),
  );
  if (bySlot.every((kind) => kind === CLOSED)) return NO_CELLS;
  section.readRun(0, SECTION_CELLS, bySlot, kinds, 0);
  const rows = new Uint16Array(ROWS);
  for (let cell = 0; cell < SECTION_CELLS; cell++) {
    rows[cell >> 4] |= (kinds[cell] === ASK ? ask(section, cell, functions) : kinds[cell]) << (cell & 15);
  }
  return rows;
}

function kindOf({ shape }: ModelSpec): number {
  return shape.solid.whole === ALL_FACES ? CLOSED : OPEN;
}

function ask(section: Section, cell: number, functions: FunctionModels): number {
  const [x, y, z] = [section.x * 16 + (cell & 15), section.y * 16 + (cell >> 8), section.z * 16 + ((cell >> 4) & 15)];
  try {
    return kindOf(functions.modelAt(x, y, z, section.get(cell)));
  } catch {
    // Meshing meets the same failure, and reports it.
    return OPEN;
  }
}
