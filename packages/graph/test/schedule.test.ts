import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Declaration } from '../src/declare/declaration.ts';
import { bufferShape, textureShape } from '../src/declare/descriptors.ts';
import { buildPass } from '../src/declare/pass-builder.ts';
import { type Schedule, schedule } from '../src/schedule/schedule.ts';
import { signatureOf } from '../src/structure.ts';
import { declareAccesses, type Frame, frames, runsCorrectly } from './random-frames.ts';

// The binding limits lie between the random frames' buffer sizes, so that they come into play.
const LIMITS = {
  maxBufferSize: 1024,
  maxTextureDimension2D: 1024,
  maxTextureArrayLayers: 1,
  maxUniformBufferBindingSize: 8,
  maxStorageBufferBindingSize: 32,
};

/** GPUBufferUsage and GPUTextureUsage, from the WebGPU specification. */
const FLAGS = {
  buffer: { reads: 4, writes: 8, index: 16, vertex: 32, uniform: 64, storage: 128, indirect: 256 },
  texture: { reads: 1, writes: 2, sampled: 4, storage: 8, attachment: 16 },
};

/** The declaration, and its index for each of the frame's resources. */
function declare({ resources, passes }: Frame) {
  const declaration = new Declaration();
  const versions = resources.map(({ origin, kind, size }, index) => {
    const name = `resource ${index}`;
    const shape =
      kind === 'buffer'
        ? bufferShape(name, { size }, LIMITS)
        : textureShape(name, { size: [size, size], format: 'rgba8unorm' }, LIMITS);
    if (origin === 'imported') return [declaration.addImport(kind, name, () => expect.unreachable())];
    return [
      origin === 'transient' ? declaration.addTransient(name, shape) : declaration.addHistory(name, shape)[origin],
    ];
  });
  passes.forEach((accesses, index) => {
    declaration.addPass(`pass ${index}`, (pass) =>
      buildPass(declaration, pass, LIMITS, (builder) => declareAccesses(builder, accesses, versions)),
    );
  });
  return { declaration, indices: versions.map(([handle]) => declaration.resourceOf(declaration.passes[0], handle)) };
}

function trySchedule(declaration: Declaration) {
  try {
    return schedule(declaration, LIMITS);
  } catch (error) {
    expect(error).toMatchObject({ code: 'pass-cycle' });
  }
}

/** Checks 500 frames without a cycle. `check` says whether the frame put the property to work, and many must. */
function forAll(check: (frame: Frame, plan: Schedule, indices: number[]) => boolean, arbitrary = frames()) {
  let telling = 0;
  const property = fc.property(arbitrary, (frame) => {
    const { declaration, indices } = declare(frame);
    const plan = trySchedule(declaration);
    fc.pre(plan !== undefined);
    if (check(frame, plan, indices)) telling++;
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
  expect(telling).toBeGreaterThan(25);
}

/** The positions in `order` of the passes that touch a resource, from the first to the last. */
function lifeOf({ passes }: Frame, order: readonly number[], resource: number) {
  const touches = order.map((pass) =>
    [...passes[pass].reads, ...passes[pass].writes].some((access) => access.resource === resource),
  );
  return [...order.keys()].filter((at) => at >= touches.indexOf(true) && at <= touches.lastIndexOf(true));
}

function permutations(items: number[]): number[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((item, at) => permutations(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));
}

describe('order', () => {
  test('every pass finds the versions that it declared', () => {
    forAll((frame, { order }) => {
      expect(runsCorrectly(frame, order)).toBe(true);
      return order.some((pass, at) => pass < order[at - 1]);
    });
  });

  test('passes stay in the order in which they were added wherever that is correct', () => {
    forAll((frame, { order }) => {
      const added = order.toSorted((a, b) => a - b);
      if (!runsCorrectly(frame, added)) return false;
      expect(order).toEqual(added);
      return order.length > 2;
    });
  });

  test('a cycle is reported exactly when no order is correct', () => {
    const samples = fc.sample(frames({ maxPasses: 6 }), { seed: 1, numRuns: 500 });
    const possible = samples.map((frame) =>
      permutations([...frame.passes.keys()]).some((order) => runsCorrectly(frame, order)),
    );
    expect(samples.map((frame) => trySchedule(declare(frame).declaration) !== undefined)).toEqual(possible);
    expect(possible).toContain(false);
  });
});

test('a pass runs, once, exactly when it is kept, writes what outlasts the frame, or feeds a pass that runs', () => {
  forAll(({ passes, resources }, { order }) => {
    const takes = (pass: number, resource: number, version: number) =>
      passes[pass].reads.some((read) => read.resource === resource && read.version === version) ||
      passes[pass].writes.some((write) => write.resource === resource && write.version === version + 1);
    const needed = (pass: number): boolean =>
      passes[pass].kept ||
      passes[pass].writes.some(
        ({ resource, version }) =>
          resources[resource].origin !== 'transient' ||
          passes.some((_, other) => other > pass && takes(other, resource, version) && needed(other)),
      );
    expect(order.toSorted((a, b) => a - b)).toEqual([...passes.keys()].filter(needed));
    return order.length > 0 && order.length < passes.length;
  });
});

test("a resource's usage flags are those of the passes that run, and no more", () => {
  forAll(({ passes, resources }, { order, lifetimes }, indices) => {
    const expected = new Map<number, number>();
    for (const pass of order) {
      for (const verb of ['reads', 'writes'] as const) {
        for (const { resource, use } of passes[pass][verb]) {
          const flag = FLAGS[resources[resource].kind][use === 'copy' ? verb : use];
          expected.set(indices[resource], (expected.get(indices[resource]) ?? 0) | flag);
        }
      }
    }
    expect(new Map([...lifetimes].map(([resource, { usage }]) => [resource, usage]))).toEqual(expected);
    return expected.size > 1;
  });
});

describe('sharing', () => {
  test('each transient in use has one slot, which nothing else is in while it lives', () => {
    forAll((frame, { order, slots }, indices) => {
      const residents = slots.map(({ tenants }) => tenants.map(({ resource }) => indices.indexOf(resource)));
      const used = [...frame.resources.keys()].filter(
        (resource) => frame.resources[resource].origin === 'transient' && lifeOf(frame, order, resource).length > 0,
      );
      expect(residents.flat().sort((a, b) => a - b)).toEqual(used);
      for (const resources of residents) {
        const occupied = resources.flatMap((resource) => lifeOf(frame, order, resource));
        expect(new Set(occupied).size).toBe(occupied.length);
      }
      const placeOf = (resource: number) => `${residents.find((all) => all.includes(resource)) ?? resource}`;
      expect(runsCorrectly(frame, order, placeOf)).toBe(true);
      return slots.length < used.length;
    });
  });

  test('a texture gets its own shape, and a buffer a larger one only where it can still be bound whole', () => {
    const withinLimits = (size: number, usage: number) =>
      (size <= LIMITS.maxUniformBufferBindingSize || !(usage & FLAGS.buffer.uniform)) &&
      (size <= LIMITS.maxStorageBufferBindingSize || !(usage & FLAGS.buffer.storage));
    forAll(
      ({ resources }, { slots }, indices) => {
        let larger = false;
        for (const { shape, tenants } of slots) {
          for (const { resource, usage } of tenants) {
            const { kind, size } = resources[indices.indexOf(resource)];
            expect(shape.kind).toBe(kind);
            if (shape.kind === 'texture') expect(shape.size).toEqual([size, size, 1]);
            else if (shape.size !== size) {
              expect(shape.size > size && withinLimits(shape.size, usage)).toBe(true);
              larger = true;
            }
          }
        }
        return larger;
      },
      frames({ maxPasses: 24, staleReads: false }),
    );
  });

  test('transients of one shape take as many slots as live at once', () => {
    // Many short lives, declared in no useful order: where a careless assignment wastes slots.
    const lives = fc.array(fc.tuple(fc.nat(11), fc.nat(3)), { minLength: 8, maxLength: 16 });
    const alike = lives.map(
      (spans): Frame => ({
        resources: spans.map(() => ({ origin: 'transient', kind: 'texture', size: 16 })),
        passes: Array.from({ length: 15 }, (_, pass) => {
          const access = (resource: number) => ({ resource, version: 1, use: 'storage' as const });
          const all = [...spans.keys()];
          return {
            writes: all.filter((resource) => spans[resource][0] === pass).map(access),
            reads: all.filter((at) => spans[at][1] > 0 && spans[at][0] + spans[at][1] === pass).map(access),
            kept: true,
          };
        }),
      }),
    );
    forAll((frame, { order, slots }) => {
      const occupied = frame.resources.flatMap((_, resource) => lifeOf(frame, order, resource));
      expect(slots).toHaveLength(Math.max(...order.map((_, at) => occupied.filter((other) => other === at).length)));
      return slots.length < frame.resources.length;
    }, alike);
  });
});

describe('the signature that decides on recompiling', () => {
  const sign = (frame: Frame) => signatureOf(declare(frame).declaration);

  test('is the same for a frame that is declared again, with new callbacks', () => {
    forAll((frame) => {
      expect(sign(frame)).toBe(sign(frame));
      return frame.passes.length > 1;
    });
  });

  test.each<[string, (frame: Frame) => unknown]>([
    ['a pass is added', ({ passes }) => passes.push({ reads: [], writes: [], kept: false })],
    ['a pass is kept', ({ passes }) => Object.assign(passes[0] ?? {}, { kept: true })],
    ['a read goes', ({ passes }) => passes.at(-1)?.reads.pop()],
    ['a use changes', ({ passes }) => Object.assign(passes[0]?.writes[0] ?? {}, { use: 'storage' })],
    [
      'an older version is read',
      ({ passes }) => passes.flatMap(({ reads }) => reads).some((read) => read.version > 1 && read.version--),
    ],
    [
      'a size changes',
      ({ resources }) => Object.assign(resources.find(({ origin }) => origin !== 'imported') ?? {}, { size: 8 }),
    ],
    ['a resource becomes an import', ({ resources }) => Object.assign(resources[0], { origin: 'imported' })],
  ])('changes when %s', (_, edit) => {
    forAll((frame) => {
      const edited = structuredClone(frame);
      edit(edited);
      const changed = JSON.stringify(edited) !== JSON.stringify(frame);
      expect(sign(edited) !== sign(frame)).toBe(changed);
      return changed;
    });
  });
});
