import { badVox } from '../errors.ts';
import type { ModelContent, Reading } from '../reading.ts';
import type { ModelFile } from '../source.ts';
import { statesOf } from './palette.ts';
import { parseVox } from './parse-vox.ts';
import { placeModels } from './scene-graph.ts';
import { fillSections } from './sections.ts';

const APPROXIMATED: ReadonlyMap<string | undefined, string> = new Map([
  ['_metal', 'Metal is drawn matte.'],
  ['_media', 'Clouds are drawn as plain cubes.'],
]);

/** Reads a MagicaVoxel file, and flattens its scene onto one grid. */
export async function readVox({ bytes }: ModelFile, reading: Reading): Promise<ModelContent> {
  const file = parseVox(bytes);
  if (file.models.length === 0) throw badVox('There is no model in it');
  const { warnings } = reading;
  const sections = await fillSections(placeModels(file, warnings), reading);
  if (sections.length === 0) warnings.add('There is nothing to draw: every model is empty or hidden.');

  for (const [color, material] of file.materials) {
    const warning = APPROXIMATED.get(material.get('_type'));
    if (!warning || warnings.has(warning) || color < 1 || color > 255) continue;
    if (sections.some(({ indices }) => indices?.includes(color))) warnings.add(warning);
  }
  return { nodes: [], blocks: { states: statesOf(file), sections } };
}
