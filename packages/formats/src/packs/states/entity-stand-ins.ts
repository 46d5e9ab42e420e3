import { builtInModels } from '../../built-in/index.ts';
import type { ModelJson } from '../model-types.ts';
import type { Block } from './block.ts';
import type { Look } from './looks.ts';

/** The endings by which a mod's block is known for a kind of the game's, with the game's block of that kind. */
const KINDS = [
  ['wall_hanging', 'sign', 'oak_wall_hanging_sign'],
  ['hanging', 'wall_sign', 'oak_wall_hanging_sign'],
  ['hanging', 'sign', 'oak_hanging_sign'],
  ['', 'wall_sign', 'oak_wall_sign'],
  ['', 'sign', 'oak_sign'],
  ['', 'chest', 'chest'],
  ['', '_bed', 'white_bed'],
  ['', 'shulker_box', 'shulker_box'],
] as const;

/** For a mod's sign, chest or bed, whose model is empty: the built-in shape, in the texture of the model's particles. */
export function entityStandIn({ name, properties }: Block, { textures }: ModelJson): Look | undefined {
  const kind = KINDS.find(([part, ending]) => name.includes(part) && name.endsWith(ending))?.[2];
  const parts = kind && builtInModels(kind, properties);
  if (!parts || !textures?.particle) return parts?.map((placed) => [placed]);
  return parts.map((placed) => {
    const faces = (placed.model.elements ?? []).flatMap((element) => Object.values(element.faces));
    const redressed = Object.fromEntries(faces.map(({ texture }) => [texture, '#particle']));
    return [{ ...placed, model: { ...placed.model, textures: { ...textures, ...redressed } } }];
  });
}
