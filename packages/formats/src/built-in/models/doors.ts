import type { FaceJson } from '../../packs/model-types.ts';
import type { State } from '../block-types.ts';
import { box, cut, FULL, post, type Region, sheet } from './elements.ts';
import { type Family, type Look, place, toward } from './placing.ts';

const MIRRORED: Region = [16, 0, 0, 16];

/** The texture has its hinges on the left. */
function door(material: string, { facing, half, hinge, open }: State): Look {
  const texture = `${material}_door_${half === 'upper' ? 'top' : 'bottom'}`;
  const [isLeft, isOpen] = [hinge === 'left', open === 'true'];
  const [south, north] = isLeft === isOpen ? [MIRRORED, FULL] : [FULL, MIRRORED];
  const leaf = box([0, 0, 13, 16, 16, 16], {
    south: cut(texture, south),
    north: cut(texture, north),
    x: cut(texture, [0, 0, 3, 16]),
    [half === 'upper' ? 'up' : 'down']: cut(texture, half === 'upper' ? [0, 0, 16, 3] : [0, 13, 16, 16]),
  });
  return place([leaf], toward(facing, isOpen ? (isLeft ? 90 : -90) : 0));
}

function trapdoor(material: string, { facing, half, open }: State): Look {
  const texture = `${material}_trapdoor`;
  const edge = (rotation: number): FaceJson => cut(texture, [0, 0, 16, 3], rotation);
  const leaf =
    open === 'true'
      ? box([0, 0, 13, 16, 16, 16], { z: cut(texture, FULL, half === 'top' ? 180 : 0), y: edge(0), x: edge(90) })
      : box(half === 'top' ? post(16, 13, 16) : post(16, 0, 3), { y: texture, sides: edge(0) });
  return place([leaf], toward(facing));
}

export const DOORS: Family = {
  '*_door': door,
  '*_trapdoor': trapdoor,
  ladder: (name, { facing }) => place([sheet([0, 0, 15.2, 16, 16, 15.2], name)], toward(facing)),
  nether_portal: (name, { axis }) => place([box([0, 0, 6, 16, 16, 10], { z: name })], { y: axis === 'z' ? 90 : 0 }),
};
