import { DIRECTIONS, packLightmap } from '@ashlar/mesh';
import { OPEN_CORNER, packCorner, QuadStore, SectionPacker, sectionBuffers } from '@ashlar/mesh/internal';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { clustersOf, expectRefusal, newQuad, placedQuads, SEEDED } from './quad-fixtures.ts';

const square = (face = 'up') => newQuad().square(face, 0, 0, 1, 1, 0);
const addOpen = (packer, quad, block = 0) =>
  packer.add(packer.intern(quad), block & 15, block >> 8, (block >> 4) & 15, ...Array(4).fill(OPEN_CORNER), 0, false);

function sectionOf(tags, packer = new SectionPacker()) {
  for (const tag of tags) addOpen(packer, square().tag(tag));
  return packer.finish([0, 0, 0]);
}

function unpack(section) {
  const packed = new QuadStore();
  packed.set('it', structuredClone(section, { transfer: sectionBuffers(section) }));
  return { quads: placedQuads(packed, packed.sections.get('it')), clusters: clustersOf(packed.sections.get('it')) };
}

describe('the section packer', () => {
  function packOne(quad) {
    const packer = new SectionPacker();
    const corners = [packCorner(60, 0, 15), packCorner(1, 2, 3), packCorner(0, 60, 0), packCorner(33, 17, 9)];
    packer.add(packer.intern(quad, 'cutout'), 1, 2, 15, ...corners, 0xff79c05a, true);
    return packer.finish([-16, 32, 0]);
  }

  test('a placed quad is four words', () => {
    expect([...packOne(square().tintIndex(0)).quads]).toEqual([0xf21, 0x3081f03c, 0x94610f00, 0x0179c05a]);
  });

  test('it applies the least light, and drops occlusion and tint where the quad takes none', () => {
    const lit = square().lightmap(packLightmap(3, 2), packLightmap(0, 15), 0xffffffff, 0);
    expect(unpack(packOne(lit)).quads[0]).toMatchObject({
      block: [-15, 34, 15],
      corners: [
        [60, 12, 15],
        [60, 2, 3],
        [60, 60, 0],
        [33, 17, 9],
      ],
      tint: 0xffffff,
      layer: 'cutout',
    });
    const [open] = unpack(packOne(square().ambientOcclusion(false).renderLayer('solid'))).quads;
    expect(open).toMatchObject({
      corners: [
        [60, 0, 15],
        [1, 2, 15],
        [0, 60, 15],
        [33, 17, 15],
      ],
      layer: 'solid',
    });
  });

  test('quads are sorted stably by layer and facing, into clusters as full as that allows', () => {
    const LAYERS = { solid: 0, cutout: 1, 'cutout-mipped': 1, translucent: 2 };
    const run = fc.tuple(fc.constantFrom(...Object.keys(LAYERS)), fc.nat(5), fc.integer({ min: 1, max: 70 }));
    fc.assert(
      fc.property(fc.array(run, { minLength: 1, maxLength: 16, size: 'max' }), (runs) => {
        const packer = new SectionPacker();
        const added = runs.flatMap(([layer, face, count]) => Array(count).fill({ layer, face }));
        added.forEach(({ layer, face }, tag) => {
          addOpen(packer, square(DIRECTIONS[face]).renderLayer(layer).tag(tag), tag);
        });
        const { quads, clusters } = unpack(packer.finish([0, 0, 0]));
        const bucketOf = (tag) => LAYERS[added[tag].layer] * 6 + added[tag].face;
        expect(quads.map(({ tag }) => tag)).toEqual([...added.keys()].sort((a, b) => bucketOf(a) - bucketOf(b)));

        let next = 0;
        for (const { first, count, layer, sine } of clusters) {
          const members = quads.slice(first, first + count);
          const wholeLayer = quads.filter((quad) => LAYERS[quad.layer] === layer).length <= 64;
          const following = quads[first + count];
          expect([first, count <= 64]).toEqual([next, true]);
          expect(new Set(members.map((quad) => LAYERS[quad.layer]))).toEqual(new Set([layer]));
          if (wholeLayer) expect(LAYERS[following?.layer]).not.toBe(layer);
          else expect(sine).toBeLessThan(1e-5);
          if (count < 64 && following) expect(bucketOf(following.tag)).not.toBe(bucketOf(members[0].tag));
          next += count;
        }
        expect(next).toBe(added.length);
      }),
      { ...SEEDED, numRuns: 40 },
    );
  });

  test('a section does not depend on what its packer did before', () => {
    const packer = new SectionPacker();
    sectionOf([5, 4, 3, 2, 1], packer);
    addOpen(packer, square('down'));
    packer.discard();
    expect(sectionOf([1, 9, 1, 4], packer)).toEqual(sectionOf([1, 9, 1, 4]));
    expect(packer.templateCount).toBe(7);
  });
});

describe('packed quads', () => {
  test('templates are announced before their section, and those that stay keep their slots', () => {
    const packed = new QuadStore();
    const events = [];
    packed.templateChanged.on((slot) => events.push(`slot ${slot} holds ${packed.template(slot).tag()}`));
    packed.changed.on((key) => events.push(key));
    packed.set('a', sectionOf([10, 11, 10]));
    packed.set('a', sectionOf([11]));
    packed.set('b', sectionOf([11, 12]));
    packed.set('a', sectionOf([]));
    expect(packed.delete('a')).toBe(false);
    packed.clear();
    expect(events).toEqual(['slot 0 holds 10', 'slot 1 holds 11', 'a', 'a', 'slot 0 holds 12', 'b', 'a', 'b']);
    expect([packed.sections.size, packed.quadCount, packed.templateCount]).toEqual([0, 0, 2]);
  });

  test('after any edits, a listener knows every template, each is kept once, and slots are reused', () => {
    const edit = fc.tuple(fc.nat(2), fc.array(fc.nat(30), { maxLength: 5 }));
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 60, size: 'max' }), (edits) => {
        const packed = new QuadStore();
        const expected = new Map();
        const mirror = [];
        packed.templateChanged.on((slot) => mirror.splice(slot, 1, packed.template(slot).tag()));
        for (const [key, tags] of edits) {
          packed.set(key, sectionOf(tags));
          if (tags.length > 0) expected.set(key, tags);
          else expected.delete(key);
          const slots = [...packed.sections.values()].map((section) =>
            placedQuads(packed, section).map(({ slot }) => slot),
          );
          const all = [...expected.values()];
          expect(slots.map((list) => list.map((slot) => mirror[slot]))).toEqual(all);
          expect([new Set(slots.flat()).size, packed.quadCount]).toEqual([new Set(all.flat()).size, all.flat().length]);
        }
        // Three sections of five, and five more while one is replaced.
        expect(packed.templateCount).toBeLessThanOrEqual(20);
      }),
      { ...SEEDED, numRuns: 40 },
    );
  });

  test('among enough templates for hashes to collide, none is mistaken for another or lost', () => {
    // 30-bit hashes of 120,000 quads collide about seven times.
    const packer = new SectionPacker();
    const quad = square();
    const packed = new QuadStore();
    const halves = [0, 1].map((half) => {
      for (let tag = half; tag < 120_000; tag += 2) addOpen(packer, quad.tag(tag));
      return packer.finish([0, 0, 0]);
    });
    let filled = 0;
    packed.templateChanged.on(() => filled++);
    for (const half of [0, 1]) packed.set(half, halves[half]);
    for (const half of [0, 1]) {
      packed.delete(half);
      packed.set(1 - half, halves[1 - half]);
      packed.set(half, halves[half]);
    }
    expect([packed.templateCount, filled]).toEqual([120_000, 240_000]);
  });

  test('a section of version 1 is read as it always was', () => {
    const vertex = (x, z) => [x, 0x3f800000, z, 0, 0, 0, 0, 0, -1, 0];
    const [zero, one] = [0, 0x3f800000];
    const corners = [vertex(zero, zero), vertex(zero, one), vertex(one, one), vertex(one, zero)];
    const section = {
      version: 1,
      origin: [-16, 32, 0],
      quads: Uint32Array.of(0xf21, 0xf03cf03c, 0xf03cf03c, 0x0179c05a),
      clusters: Float32Array.of(0, 1, 1, 1.5, 3, 15.5, Math.SQRT1_2, 0, 1, 0, 0, 0.5, 0, 0.5),
      templates: Int32Array.of(0x120, 0, 0, ...corners.flat()),
    };
    const packer = new SectionPacker();
    packer.add(packer.intern(square().tintIndex(0), 'cutout'), 1, 2, 15, ...Array(4).fill(OPEN_CORNER), 0x79c05a, true);
    const { clusters, ...packed } = packer.finish([-16, 32, 0]);
    expect(section).toMatchObject(packed);
    expect([...clusters]).toEqual([...section.clusters].map((value) => expect.closeTo(value, 5)));
    expect(unpack(section).quads).toMatchObject([
      { block: [-15, 34, 15], layer: 'cutout', tint: 0x79c05a, flipped: true },
    ]);
  });

  test('a refused section changes nothing', () => {
    const packed = new QuadStore();
    packed.set(0, sectionOf([1]));
    expectRefusal(() => packed.set(0, { ...sectionOf([2]), version: 0 }), 'unsupported-version', /version 0/);
    expectRefusal(() => packed.set(0, { ...sectionOf([2]), origin: [0, 2 ** 30, 0] }), 'out-of-range', /1073741824/);
    expectRefusal(() => packed.template(1), 'bad-index', /no template 1/);
    expect(placedQuads(packed, packed.sections.get(0))[0].tag).toBe(1);
  });
});
