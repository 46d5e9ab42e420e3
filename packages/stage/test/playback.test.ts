import { createModel } from '@ashlar/stage';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { quatd, vec4d } from 'wgpu-matrix';
import { node, track } from './samples.ts';

const OPTIONS = { seed: 1, numRuns: 200 };
const expectClose = (actual, expected, digits = 5) =>
  expect([...actual]).toEqual([...expected].map((value) => expect.closeTo(value, digits)));

/** The value that a model's only node has at a time, with only this track. */
async function sampler(only) {
  const animations = [{ name: '', duration: 1000, tracks: [only] }];
  const { playback, children } = await createModel({ nodes: [node('', { id: 0 })], animations, warnings: [] });
  return (time) => {
    playback.seek(time);
    return children[0][only.property].toArray();
  };
}

describe('interpolation', () => {
  /** Eighths are exact in floats. */
  const eighth = (min, max) => fc.integer({ min: 8 * min, max: 8 * max }).map((n) => n / 8);
  const vector = (length) => fc.array(eighth(-4, 4), { minLength: length, maxLength: length });
  const times = fc.uniqueArray(eighth(1, 8), { minLength: 2, maxLength: 9 }).map((all) => all.sort((a, b) => a - b));
  const share = fc.integer({ min: 0, max: 999 }).map((n) => n / 1000);
  const turn = vector(4).filter((value) => Math.hypot(...value) > 0.5);

  test('every kind passes through its keys, and stands still outside them', async () => {
    const kind = fc.constantFrom('step', 'linear', 'cubic');
    const property = fc.asyncProperty(kind, times, vector(81), async (kind, times, numbers) => {
      const [stride, offset] = kind === 'cubic' ? [9, 3] : [3, 0];
      const at = await sampler(track('position', kind, times, numbers.slice(0, stride * times.length)));
      const keys = times.map((_, key) => numbers.slice(stride * key + offset, stride * key + offset + 3));
      expect([0, ...times, 9].map(at)).toEqual([keys[0], ...keys, keys.at(-1)]);
    });
    await fc.assert(property, OPTIONS);
  });

  test('a step holds the key before, a line follows a line, and a spline any cubic', async () => {
    const property = fc.asyncProperty(times, vector(4), share, async (times, [a, b, c, d], share) => {
      const time = times[0] + share * (times.at(-1) - times[0]);
      const [line, cubic] = [(t) => a * t + b, (t) => ((a * t + b) * t + c) * t + d];
      const slope = (t) => (3 * a * t + 2 * b) * t + c;
      const along = async (kind, keyAt) => {
        const values = times.flatMap(keyAt).flatMap((x) => [0, x, 0]);
        return (await sampler(track('scale', kind, times, values)))(time)[1];
      };
      expect(await along('step', line)).toBe(line(times.findLast((key) => key <= time)));
      expect(await along('linear', line)).toBeCloseTo(line(time), 9);
      expect(await along('cubic', (t) => [slope(t), cubic(t), slope(t)])).toBeCloseTo(cubic(time), 7);
    });
    await fc.assert(property, OPTIONS);
  });

  test('a spline leaves by one slope of a key, and arrives by the other', async () => {
    const values = [99, 0, 4, -8, 0, 99].flatMap((x) => [x, 0, 0]);
    expect((await sampler(track('position', 'cubic', [0, 2], values)))(1)).toEqual([3, 0, 0]);
  });

  test('a rotation turns evenly, the short way, whatever the sign and length of its keys', async () => {
    const axis = vector(3).filter((value) => value.some(Boolean));
    const factor = fc.constantFrom(1, -1, 0.98, -2);
    const property = fc.asyncProperty(
      turn,
      axis,
      eighth(-3, 3),
      factor,
      share,
      async (from, axis, angle, factor, t) => {
        const unitAxis = axis.map((value) => value / Math.hypot(...axis));
        const turned = (by) => quatd.multiply(quatd.normalize(from), quatd.fromAxisAngle(unitAxis, by));
        const at = await sampler(
          track('quaternion', 'linear', [0, 1], [...from, ...vec4d.scale(turned(angle), factor)]),
        );
        expectClose(at(t), turned(t * angle));
      },
    );
    await fc.assert(property, OPTIONS);
  });

  test('a spline of rotations is the spline of their numbers, brought to a length of 1', async () => {
    const property = fc.asyncProperty(vector(24), share, async (numbers, t) => {
      const at = await sampler(track('quaternion', 'cubic', [0, 2], numbers));
      const basis = [
        0,
        2 * t ** 3 - 3 * t ** 2 + 1,
        2 * (t ** 3 - 2 * t ** 2 + t),
        2 * (t ** 3 - t ** 2),
        3 * t ** 2 - 2 * t ** 3,
      ];
      const sum = [0, 1, 2, 3].map((i) =>
        basis.reduce((total, weight, term) => total + weight * numbers[4 * term + i], 0),
      );
      fc.pre(Math.hypot(...sum) > 0.01);
      expectClose(at(2 * t), vec4d.normalize(sum));
    });
    await fc.assert(property, OPTIONS);
  });

  test('two keys at one time are a jump, and a rotation of zeros is none', async () => {
    const at = await sampler(
      track(
        'position',
        'linear',
        [0, 1, 1, 2],
        [0, 1, 5, 6].flatMap((x) => [x, 0, 0]),
      ),
    );
    expect([0.5, 1, 1.5].map((time) => at(time)[0])).toEqual([0.5, 5, 5.5]);
    expect((await sampler(track('quaternion', 'linear', [0], [0, 0, 0, 0])))(1)).toEqual([0, 0, 0, 1]);
  });
});

describe('playback', () => {
  const data = {
    nodes: [node('cart', { id: 0, position: [7, 7, 7] })],
    animations: [
      { name: 'Roll', duration: 2, tracks: [track('position', 'linear', [0, 2], [0, 0, 0, 2, 0, 0])] },
      { name: 'Swell', duration: 0, tracks: [track('scale', 'step', [0], [3, 3, 3])] },
    ],
    warnings: [],
  };
  async function create() {
    const { playback, children } = await createModel(data);
    const after = (seconds) => {
      playback.advance(seconds);
      return children[0].position.x;
    };
    return { playback, after, cart: children[0] };
  }

  test('starts at rest, and moves only while it plays, at its speed', async () => {
    const { playback, after } = await create();
    expect([playback.clip, after(1)]).toEqual([undefined, 7]);
    playback.play();
    expect([after(0), after(0.5), after(2)]).toEqual([0, 0.5, 0.5]);
    playback.pause();
    expect([after(1), playback.time, playback.isPlaying]).toEqual([0.5, 0.5, false]);
    playback.speed = -2;
    playback.play('Roll');
    expect(after(0.5)).toBe(1.5);
  });

  test('seeks to any time, looping', async () => {
    const { playback, after } = await create();
    const property = fc.property(fc.integer({ min: -1e6, max: 1e6 }), fc.nat(15), (laps, eighths) => {
      playback.seek(2 * laps + eighths / 8);
      expect([after(1), playback.time]).toEqual([eighths / 8, eighths / 8]);
    });
    fc.assert(property, OPTIONS);
  });

  test('without looping, stops at either end, and starts over when played again', async () => {
    const { playback, after } = await create();
    playback.loop = false;
    playback.play(0);
    expect([after(5), playback.isPlaying]).toEqual([2, false]);
    playback.play();
    playback.speed = -1;
    expect([after(5), playback.isPlaying]).toEqual([0, false]);
    playback.play();
    expect(after(0.5)).toBe(1.5);
  });

  test('another clip, or stopping, puts back what the last one moved', async () => {
    const { playback, after, cart } = await create();
    playback.play('Roll');
    after(1);
    playback.select('Swell');
    expect([after(1), cart.scale.x, playback.clip]).toEqual([7, 3, { name: 'Swell', duration: 0 }]);
    let changes = 0;
    cart.changed.on(() => changes++);
    after(1);
    expect(changes).toBe(0);
    playback.stop();
    expect([cart.scale.x, playback.clip, playback.isPlaying]).toEqual([1, undefined, false]);
  });

  test('refuses what makes no sense, and goes on as it was', async () => {
    const { playback, after } = await create();
    playback.play();
    expect(() => playback.play('roll')).toThrow('no clip "roll". It has 0 "Roll", 1 "Swell".');
    for (const clip of [2, -1, 0.5]) expect(() => playback.select(clip)).toThrow(`no clip ${clip}`);
    expect(() => playback.seek(Number.NaN)).toThrow(expect.objectContaining({ code: 'bad-time' }));
    expect(() => playback.advance()).toThrow('undefined');
    expect(() => Object.assign(playback, { speed: Infinity })).toThrow('Infinity');
    expect(after(1)).toBe(1);
    const still = await createModel({ ...data, animations: undefined });
    expect(() => still.playback.play()).toThrow(expect.objectContaining({ code: 'unknown-clip' }));
    for (const bad of [track('scale', 'step', [0], [1, 1, 1], 5), track('scale', 'cubic', [0], [1, 1, 1])]) {
      const animations = [{ name: '', duration: 0, tracks: [bad] }];
      await expect(createModel({ ...data, animations })).rejects.toMatchObject({ code: 'bad-model' });
    }
  });
});

test('playback ends with its model', async () => {
  const animations = [{ name: '', duration: 1, tracks: [track('position', 'step', [0], [1, 2, 3])] }];
  const model = await createModel({ nodes: [node('', { id: 0 })], animations, warnings: [] });
  const { playback } = model;
  model.dispose();
  const uses = [
    ...['select', 'play', 'pause', 'stop', 'seek', 'advance'].map((method) => () => playback[method](0)),
    ...[{ speed: 2 }, { loop: false }].map((change) => () => Object.assign(playback, change)),
  ];
  for (const use of uses) expect(use).toThrow(expect.objectContaining({ code: 'disposed' }));
  expect(model.children[0].position.toArray()).toEqual([0, 0, 0]);
});
