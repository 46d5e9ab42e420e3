import { blockTypes } from '../../src/built-in/block-types.ts';
import { builtInModels } from '../../src/built-in/index.ts';

/** `name[a=b,c=d]` as the arguments of `builtInModels` and `blockFacts`. */
export function parse(key) {
  const [name, list = ''] = key.split(/[[\]]/);
  return [
    name,
    Object.fromEntries(
      list
        .split(',')
        .filter(Boolean)
        .map((pair) => pair.split('=')),
    ),
  ];
}

export const lookOf = (key) => builtInModels(...parse(key));
const elementsOf = (look) => look.flatMap(({ model }) => model.elements);
export const facesOf = (look) => elementsOf(look).flatMap(({ faces }) => Object.values(faces));

/** Every state of every block, but for the properties that never change a shape or a texture. */
export function* everyState() {
  for (const [name, { values }] of blockTypes()) {
    let states = [{}];
    for (const [key, options] of values) {
      if (['waterlogged', 'note', 'instrument', 'distance'].includes(key)) continue;
      const shown = key === 'power' ? options.slice(0, 2) : options;
      states = states.flatMap((state) => shown.map((value) => ({ ...state, [key]: value })));
    }
    for (const state of states) yield [name, state];
  }
}

/** The bounds of each element that is not tilted, as placed. A block state turns clockwise about x, and then y. */
function boxesOf(key) {
  return lookOf(key).flatMap(({ model, x = 0, y = 0 }) =>
    model.elements
      .filter(({ rotation }) => !rotation)
      .map(({ from, to }) => {
        const [a, b] = [from, to].map((corner) => {
          let point = corner;
          for (let turned = 0; turned < x; turned += 90) point = [point[0], point[2], 16 - point[1]];
          for (let turned = 0; turned < y; turned += 90) point = [16 - point[2], point[1], point[0]];
          return point;
        });
        return [Math.min, Math.max].flatMap((end) => a.map((value, axis) => end(value, b[axis])));
      }),
  );
}

export function isSolidAt(key, point) {
  return boxesOf(key).some((box) => point.every((value, axis) => value > box[axis] && value < box[axis + 3]));
}

export function boundsOf(key) {
  const boxes = boxesOf(key);
  return [0, 1, 2, 3, 4, 5].map((i) => (i < 3 ? Math.min : Math.max)(...boxes.map((box) => box[i])));
}
