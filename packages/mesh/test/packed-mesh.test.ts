import { DIRECTIONS, packQuads, SpriteAtlas } from '@ashlar/mesh';
import { sectionReach } from '@ashlar/mesh/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  clustersOf,
  expectRefusal,
  meshOf,
  place,
  placedQuads,
  positionsOf,
  SEEDED,
  VERTICES,
} from './quad-fixtures.ts';
import { cross, dot, minus } from './triangle-fixtures.ts';

const allQuads = (packed) => [...packed.sections.values()].flatMap((section) => placedQuads(packed, section));
const allClusters = (packed) => [...packed.sections.values()].flatMap(clustersOf);

function moved(quad, offset) {
  return place(
    quad,
    positionsOf(quad).map((position) => position.map((value, axis) => value + offset[axis])),
  );
}

const triple = (limit) => {
  const value = fc.integer({ min: -997, max: 997 }).map((step) => (step / 997) * limit);
  return fc.tuple(value, value, value);
};

/** From flat faces, through gently bent ones, to twisted quads larger than a section, near and far from the origin. */
const anyMesh = fc
  .tuple(
    fc.constantFrom(0, 0.01, 0.2, 1, 40),
    fc.constantFrom(0, 8, -1e6),
    fc.subarray([...DIRECTIONS], { minLength: 1 }),
  )
  .chain(([bend, center, faces]) => {
    const bends = fc.tuple(...VERTICES.map(() => triple(bend)));
    const quads = fc.array(fc.tuple(fc.constantFrom(...faces), triple(6), bends), { maxLength: 150, size: 'max' });
    return quads.map((list) =>
      meshOf((emitter) =>
        list.forEach(([face, offset, shifts], tag) => {
          moved(
            emitter.square(face, 0, 0, 1, 1, 0),
            offset.map((value) => value + center),
          );
          place(
            emitter,
            positionsOf(emitter).map((position, vertex) => minus(position, shifts[vertex])),
          );
          emitter.tag(tag).emit();
        }),
      ),
    );
  });

test('every quad is packed once, at exactly its position', () => {
  fc.assert(
    fc.property(anyMesh, (mesh) => {
      const quads = allQuads(packQuads(mesh)).sort((a, b) => a.tag - b.tag);
      expect(quads.map(({ world }) => world.join())).toEqual([...mesh].map((quad) => positionsOf(quad).join()));
    }),
    SEEDED,
  );
});

test("a section's reach is that of its outermost corner", () => {
  fc.assert(
    fc.property(anyMesh, triple(1), (mesh, direction) => {
      const packed = packQuads(mesh);
      for (const section of packed.sections.values()) {
        const corners = placedQuads(packed, section).flatMap(({ world }) => world);
        const expected = Math.max(...corners.map((corner) => dot(corner, direction)));
        expect(sectionReach(packed, section, direction)).toBeCloseTo(expected, 7);
      }
    }),
    { ...SEEDED, numRuns: 20 },
  );
});

test('spheres hold every corner, and cones every triangle along either diagonal', () => {
  let narrowCones = 0;
  fc.assert(
    fc.property(anyMesh, (mesh) => {
      const packed = packQuads(mesh);
      for (const section of packed.sections.values()) {
        const quads = placedQuads(packed, section);
        for (const { first, count, center, radius, axis, sine } of clustersOf(section)) {
          const members = quads.slice(first, first + count).map(({ local }) => local);
          const distances = members.flat().map((corner) => Math.hypot(...minus(corner, center)));
          expect(Math.max(...distances)).toBeLessThanOrEqual(radius);
          expect(Math.hypot(...axis)).toBeCloseTo(1, 6);
          if (sine === 1) continue;
          const normals = members.flatMap((corners) =>
            corners.map((corner, at) =>
              cross(minus(corners[(at + 1) % 4], corner), minus(corners[(at + 3) % 4], corner)),
            ),
          );
          const angles = normals
            .filter((normal) => normal.some(Boolean))
            .map((normal) => Math.atan2(Math.hypot(...cross(normal, axis)), dot(normal, axis)));
          expect(Math.max(...angles)).toBeLessThanOrEqual(Math.asin(sine));
          if (count > 1 && sine > 0.01) narrowCones++;
        }
      }
    }),
    { ...SEEDED, numRuns: 200 },
  );
  expect(narrowCones).toBeGreaterThan(20);
});

test('the faces of cubes belong to their blocks and share six templates', () => {
  const blocks = [
    [0, 0, 0],
    [15, 15, 15],
    [-1, -16, -17],
    [3_000_000, 0, 0],
  ];
  const atlas = new SpriteAtlas();
  const mesh = meshOf((emitter) => {
    for (const block of blocks) for (const face of DIRECTIONS) moved(emitter.square(face, 0, 0, 1, 1, 0), block).emit();
  });
  const packed = packQuads(mesh, { atlas });
  expect(packed.atlas).toBe(atlas);
  expect([packed.templateCount, packed.quadCount, packed.sections.size]).toEqual([6, 24, 3]);
  expect(
    allQuads(packed)
      .map(({ block }) => block.join())
      .sort(),
  ).toEqual(blocks.flatMap((block) => Array(6).fill(block.join())).sort());
});

test.each([1, 1 / 64])(
  'a floor of tiles of size %d, emitted in a scattered order, is cut into squares of 8x8',
  (size) => {
    const mesh = meshOf((emitter) => {
      for (let step = 0; step < 1024; step++) {
        const tile = (step * 397) % 1024;
        moved(emitter.square('down', 0, 0, size, size, 0), [(tile & 31) * size, 0, (tile >> 5) * size]).emit();
      }
    });
    const cluster = { count: 64, radius: expect.closeTo(Math.hypot(4, 4) * size, 4), axis: [0, -1, 0] };
    expect(allClusters(packQuads(mesh))).toMatchObject(Array(16).fill(cluster));
  },
);

test('of two quads that overlap in a plane, the later stays later in the same section', () => {
  const start = fc.integer({ min: -20, max: 20 });
  const length = fc.integer({ min: 1, max: 12 });
  fc.assert(
    fc.property(
      fc.array(fc.tuple(start, start, length, length), { maxLength: 30, size: 'max' }),
      fc.constantFrom(0, 0.5, 1),
      (boxes, slope) => {
        const mesh = meshOf((emitter) =>
          boxes.forEach(([x, y, width, height], tag) => {
            emitter.square('south', x, y, x + width, y + height, 0).tag(tag);
            place(
              emitter,
              positionsOf(emitter).map(([u, v]) => [u, v, u * slope]),
            ).emit();
          }),
        );
        const packed = packQuads(mesh);
        const orders = [...packed.sections.values()].map((section) =>
          placedQuads(packed, section).map(({ tag }) => tag),
        );
        boxes.forEach((a, earlier) => {
          const order = orders.find((tags) => tags.includes(earlier));
          for (let later = earlier + 1; later < boxes.length; later++) {
            const b = boxes[later];
            const overlap = [0, 1].every((axis) => a[axis] < b[axis] + b[axis + 2] && b[axis] < a[axis] + a[axis + 2]);
            if (overlap) expect(order.indexOf(later)).toBeGreaterThan(order.indexOf(earlier));
          }
        });
      },
    ),
    SEEDED,
  );
});

test('quads get open sky, their tints and the default layer', () => {
  const mesh = meshOf((emitter) => {
    for (const index of [-1, 0, 1, 2, 3]) emitter.square('up', 0, 0, 1, 1, 0).tintIndex(index).emit();
  });
  const quads = allQuads(packQuads(mesh, { tints: ['#79c05a', 0x102030, [1, 0.5, 0]], renderLayer: 'translucent' }));
  expect(quads.map(({ tint }) => tint)).toEqual([0xffffff, 0x79c05a, 0x102030, 0xffbc00, 0xffffff]);
  expect(quads[0]).toMatchObject({ corners: Array(4).fill([60, 0, 15]), layer: 'translucent', flipped: false });
  expect(allQuads(packQuads(mesh))[0].layer).toBe('solid');
});

test('bad input is refused', () => {
  const far = meshOf((emitter) => moved(emitter, [2 ** 32, 0, 0]).emit());
  expectRefusal(() => packQuads(far), 'out-of-range', /4294967296, 0, 0/);
  expectRefusal(() => packQuads(far.encode()), 'bad-mesh', /needs a QuadMesh/);
  expectRefusal(() => packQuads(far, { tints: ['green'] }), 'bad-color', /"green"/);
  expectRefusal(() => packQuads(far, { renderLayer: 'clear' }), 'bad-quad', /"clear" is not a valid render layer/);
});
