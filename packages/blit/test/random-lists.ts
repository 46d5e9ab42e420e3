import { BlitList, type BlitSource } from '@ashlar/blit';
import type { Pixels } from '@ashlar/core';
import fc from 'fast-check';
import type { Step } from './model.ts';

const int = (min: number, max: number) => fc.integer({ min, max });
const quarters = (min: number, max: number) =>
  fc.oneof(
    int(min, max),
    int(4 * min, 4 * max).map((value) => value / 4),
  );
const sometimes = <T>(value: fc.Arbitrary<T>) => fc.oneof(fc.constant(undefined), fc.constant(undefined), value);
const byte = fc.oneof(int(0, 255), int(0, 255), fc.constantFrom(0, 15, 16, 255));
const color = fc.tuple(byte, byte, byte, byte).map((bytes) => bytes.reduce((word, next) => word * 256 + next));
const size = fc.oneof({ arbitrary: quarters(1, 50), weight: 6 }, quarters(-40, 1), fc.constantFrom(0, 5000));
const place = fc.oneof({ arbitrary: quarters(-12, 30), weight: 8 }, quarters(-3000, 3000));
const factor = quarters(-2, 2);

function images(least: number, most: number) {
  return fc.tuple(int(least, most), int(least, most)).chain(([width, height]) => {
    const length = 4 * width * height;
    return fc
      .array(byte, { minLength: length, maxLength: length })
      .map((bytes) => ({ width, height, data: Uint8Array.from(bytes) }));
  });
}

const common = {
  x: place,
  y: place,
  opacity: sometimes(int(0, 16).map((value) => value / 16)),
  additive: sometimes(fc.boolean()),
  clip: sometimes(fc.record({ x: place, y: place, width: size, height: size })),
  transform: sometimes(fc.tuple(factor, factor, factor, factor, place, place)),
};

const blitOptions = fc.record({
  ...common,
  width: fc.option(size, { nil: undefined }),
  height: fc.option(size, { nil: undefined }),
  from: sometimes(fc.record({ x: int(-2, 5), y: int(-2, 5), width: int(0, 12), height: int(0, 12) })),
  flipX: fc.boolean(),
  flipY: fc.boolean(),
  mode: fc.constantFrom(undefined, 'alpha', 'opaque', 'keyed'),
  transValue: sometimes(int(-1, 7)),
  tint: sometimes(color),
});

const gradient = fc.record({
  colors: fc.oneof(
    fc.tuple(color, color),
    color.map((only) => [only, only]),
  ),
  options: fc.record({ ...common, width: size, height: size, direction: fc.constantFrom(undefined, 'right') }),
});

export const scenes = fc.noBias(
  fc.array(images(1, 12), { minLength: 5, maxLength: 5 }).chain((sources) => {
    const blit = fc.record({ image: fc.constantFrom(...sources), options: blitOptions });
    const steps = fc.array(fc.oneof(blit, blit, gradient), { maxLength: 40, size: 'max' });
    return fc.record({ target: images(1, 45), steps: steps as fc.Arbitrary<Step[]> });
  }),
);

/** `sourceFor` is called once for each image, with the number of those before it. */
export function listOf(steps: Step[], sourceFor: (image: Pixels, index: number) => BlitSource = (image) => image) {
  const list = new BlitList();
  const sources = new Map<Pixels, BlitSource>();
  for (const step of steps) {
    if ('image' in step) {
      const source = sources.get(step.image) ?? sourceFor(step.image, sources.size);
      sources.set(step.image, source);
      list.blit(source, step.options);
    } else if (step.colors[0] === step.colors[1]) list.fill(step.options, step.colors[0], step.options);
    else list.gradient(step.options, ...step.colors, step.options);
  }
  return list;
}
