import { Material, Object3D, Projector, ShadowHelper } from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import { cameraAt, draw, failure, placed, startRenderer } from './fixtures.ts';
import { centerOf, decoded, encoded, expectColor } from './pictures.ts';
import { quadsOf, square } from './quad-fixtures.ts';
import { expectShadows, flipped, floorOf, planCamera, shareAt, slab, sunnyScene } from './shadow-fixtures.ts';
import { shadowOracle } from './shadow-oracle.ts';

import { block, expectNoShadow, MIDDLE, overhead, stage, within } from './shadow-stage.ts';

const clamped = (value) => Math.min(Math.max(value, 0), 1);

function expectShares(shots, y, shareOf) {
  const columns = Array.from({ length: shots.picture.width }, (_, x) => x);
  const wrong = columns.filter((x) => !(Math.abs(shareAt(shots, x, y) - shareOf(x + 0.5)) < 0.02));
  expect(wrong.map((x) => `${x}: ${shareAt(shots, x, y).toFixed(2)}, not ${shareOf(x + 0.5).toFixed(2)}`)).toEqual([]);
}

describe('a projector', () => {
  test.for([
    ['perspective', 'plain', 'inverted', 0],
    ['perspective', 'pcf', 'none', 0],
    ['orthographic', 'pcf', 'normal', 0],
    ['perspective', 'pcf', 'none', 29e6],
  ])('throws shadows where rays do: %s, %s, culling %s, %d units out', async ([type, mode, cullingMode, out]) => {
    const [light, size, camera] = [[-4, 6, 3], 96, cameraAt([4, 6, 5])];
    const projector = placed(new Projector({ type, fov: 80, height: 10 }), light).lookAt([0, 0, 0]);
    const seen = [floorOf(6), block(-1, 0.5), slab([0.3, 0, -1], [1, 0.6, 0])];
    const oracle = shadowOracle({ camera, size, light, isPoint: type === 'perspective', seen, tolerance: 0.12 });
    const options = { maxSize: 512, mode, cullingMode };
    const { scene, helper, look } = await stage(seen.slice(1), options, { projector, floor: seen[0], camera, size });
    helper.addCaster(scene).addReceiver(scene);
    scene.add(placed(new Object3D().add(...seen, camera, projector), [out, 0, -out]));
    expectShadows(await look(), oracle);
  });

  test('shades nothing before its near plane, past its far plane or behind it', async () => {
    const { projector, look } = await stage();
    for (const changes of [{ near: 4.5 }, { near: 1, far: 4.5 }]) {
      Object.assign(projector, changes);
      expectNoShadow(await look());
    }
    Object.assign(projector, { type: 'perspective', far: 100 }).rotation.x = Math.PI / 2;
    expectNoShadow(await look());
  });

  test('zooms in with its near plane, unless autoAdjustFov', async () => {
    // From 4 up, 90 degrees span 8 m. The roof shades all that the map reaches.
    const projector = overhead({ type: 'perspective', fov: 90, near: 2 }, [0, 4, 0]);
    const { helper, look } = await stage(
      [block(0, 0, 4)],
      { border: 0, maxSize: 256 },
      { projector, floor: floorOf(16), camera: planCamera(16) },
    );
    expectShadows(await look(), MIDDLE);
    helper.autoAdjustFov = true;
    expectShadows(await look(), within(16, 16, 32));
  });

  test('can be exchanged for another', async () => {
    const { helper, look } = await stage();
    expectShadows(await look(), MIDDLE);
    helper.lightSource = overhead({ height: 4 }, [2, 5, 2]);
    helper.border = 0;
    expectShadows(await look(), within(32, 32, 8));
  });
});

describe('casters and receivers', () => {
  test('are counted once each, and either can be removed', async () => {
    const [near, far] = [block(), block(-2, -2)];
    const { helper, floor, look } = await stage([near, far]);
    helper.addCaster(near).addReceiver(floor).removeCaster(floor);
    expect([helper.casterCount, helper.receiverCount]).toEqual([2, 1]);
    expectShadows(await look(), (x, y) => MIDDLE(x, y) || within(8, 8, 16)(x, y));
    helper.removeCaster(far);
    expectShadows(await look(), MIDDLE);
    helper.removeReceiver(floor);
    expectNoShadow(await look());
    expect([helper.casterCount, helper.receiverCount]).toEqual([1, 0]);
  });

  test("a group stands for what is in it now, whatever that says of the sun's shadows", async () => {
    const [group, child] = [new Object3D(), Object.assign(block(), { castShadow: false })];
    const { scene, floor, look } = await stage([group]);
    floor.receiveShadow = false;
    expectNoShadow(await look());
    group.add(child);
    expectShadows(await look(), MIDDLE);
    scene.add(child);
    expectNoShadow(await look());
  });

  test('may be quads', async () => {
    const quad = (half, y, turn) =>
      placed(
        quadsOf((emitter) => square(emitter, [-half, -half, half, half]).emit()),
        [0, y, 0],
        [turn, 0, 0],
      );
    const { helper, look } = await stage([quad(1, 1, Math.PI / 2)], {}, { floor: quad(4, 0, -Math.PI / 2) });
    expectShadows(await look(), MIDDLE);
    helper.cullingMode = 'normal';
    expectNoShadow(await look());
  });

  test('cullingMode chooses the faces that cast, and double-sided ones always do', async () => {
    const face = (x, material) => slab([x - 1, 1, -1], [x + 1, 1, 1], material);
    const { helper, look } = await stage([face(-2), flipped(face(0)), face(2, new Material({ doubleSided: true }))]);
    const [front, back, both] = [8, 24, 40].map((left) => within(left, 24, 16));
    for (const [cullingMode, shadows] of [
      ['inverted', [back, both]],
      ['normal', [front, both]],
      ['none', [front, back, both]],
    ]) {
      helper.cullingMode = cullingMode;
      expectShadows(await look(), (x, y) => shadows.some((shadow) => shadow(x, y)));
    }
  });

  test('bias is the distance within which a caster is ignored', async () => {
    // The block's underside is 1 up, and a texel of 1/8 is added.
    const { helper, look } = await stage([block()], { bias: 0.85 });
    expectShadows(await look(), MIDDLE);
    helper.bias = 0.9;
    expectNoShadow(await look());
  });
});

describe('modes', () => {
  // Two pixels to a texel. The shadow covers the right half, up to the map's edge.
  const half = (options) => stage([slab([0, 1, -5], [5, 1.25, 5])], options, { size: 128 });

  test.for([
    ['plain', 3, 0, 0],
    ['pcf', 0, 0, 0],
    ['pcf', 1, 2, 0],
    ['pcf', 4, 8, 0],
    ['edge-smoothing', 3, 0, 16],
    ['pcf-edge-smoothing', 2, 4, 16],
  ])('%s with filterSize %d blurs over %d texels and fades over %d', async ([mode, filterSize, blur, fade]) => {
    const { look } = await half({ mode, filterSize, edgeSize: 0.25, border: 0 });
    const depthAt = (texel) => clamped(0.5 + (texel - 32) / blur) * clamped((64 - texel) / fade);
    expectShares(await look(), 64, (x) => 1 - depthAt(x / 2));
  });

  test('the border is free of shadow, and the fade starts there', async () => {
    const { helper, look } = await stage([block(0, 0, 5)]);
    expectShadows(await look(), within(1, 1, 62));
    helper.border = 10;
    expectShadows(await look(), within(10, 10, 44));
    helper.mode = 'edge-smoothing';
    expectShares(await look(), 32, (x) => 1 - clamped((22 - Math.abs(x - 32)) / 6.4));
  });

  test("near the map's edge, a wide filter still rises steadily out of a shadow", async () => {
    const { look } = await stage([slab([-5, 1, -5], [-3.5, 1.25, 5])], { mode: 'pcf', filterSize: 4, border: 0 });
    const shots = await look();
    const shares = Array.from({ length: 12 }, (_, x) => Number(shareAt(shots, x, 32).toFixed(2)));
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect([shares[1] > 0, shares[1] < 0.4, shares[11]]).toEqual([true, true, 1]);
  });
});

test('a shadow has the ambient light, and the lights and the emissive colour only if they are enabled', async () => {
  const [albedo, glow] = [
    [0.8, 0.4, 0.2],
    [0, 0.1, 0.2],
  ];
  const floor = floorOf(8, new Material({ baseColor: albedo, emissive: glow, roughness: 1 }));
  const { scene, camera, helper, look } = await stage([block()], { ambientLight: undefined }, { floor });
  const expectShade = async (...parts) => {
    const sum = [0, 1, 2].map((channel) => parts.reduce((total, part) => total + part[channel], 0));
    expectColor(centerOf((await look()).picture), encoded(sum), 2);
  };
  const ambient = (light) => albedo.map((value, channel) => value * light[channel]);
  await expectShade(ambient([60, 60, 60].map(decoded)));
  helper.ambientLight = [0.1, 0.2, 0.3];
  helper.additionalColorMode = 'enabled';
  await expectShade(ambient(helper.ambientLight), glow);

  const { intensity } = scene.sky;
  scene.sky.intensity = 0;
  const sunAndGlow = centerOf(await draw(scene, camera, { toneMapping: 'none' })).map(decoded);
  scene.sky.intensity = intensity;
  helper.lightMode = 'enabled';
  await expectShade(ambient(helper.ambientLight), sunAndGlow);
});

test('eight helpers work at once, each between its own objects, and any can go', async () => {
  const casters = Array.from({ length: 8 }, (_, index) => block((index % 4) * 2 - 3, (index >> 2) * 2 - 1, 0.5));
  const { renderer, scene, floor, helper, look } = await stage(casters.slice(0, 1));
  const helpers = [helper];
  for (const caster of casters.slice(1)) {
    scene.add(caster);
    const options = { maxSize: 64 << (helpers.length % 2), ambientLight: '#000' };
    helpers.push(new ShadowHelper(renderer, overhead(), options).addCaster(caster).addReceiver(floor));
  }
  const shadowsOf = (indices) => (x, y) =>
    indices.some((at) => within(4 + 16 * (at % 4), 20 + 16 * (at >> 2), 8)(x, y));
  helpers[5].removeReceiver(floor);
  expectShadows(await look(), shadowsOf([0, 1, 2, 3, 4, 6, 7]));
  expect(() => new ShadowHelper(renderer, overhead())).toThrow(failure('too-many-shadows', 'at most 8'));
  for (const index of [0, 1, 2, 3, 4, 6]) helpers[index].dispose();
  expectShadows(await look(), shadowsOf([7]));
});

test("the defaults are jPCT's", async () => {
  expect(new ShadowHelper(await startRenderer(), new Projector())).toMatchObject({
    ...{ mode: 'plain', bias: 0.008, border: 1, edgeSize: 0.1, filterSize: 1, ambientLight: '#3c3c3c' },
    ...{ cullingMode: 'inverted', lightMode: 'disabled', additionalColorMode: 'disabled', autoAdjustFov: false },
  });
});

describe('bad input', () => {
  test.for([
    [{ maxSize: 0 }, 'maxSize must be a whole number from 64, not 0'],
    [{ filterSize: -1 }, 'filterSize'],
    [{ border: 0.5 }, 'border'],
    [{ edgeSize: 0.6 }, 'edgeSize'],
    [{ bias: Number.NaN }, 'bias'],
    [{ bias: null }, 'bias'],
    [{ mode: 'soft' }, 'soft'],
    [{ cullingMode: true }, 'cullingMode'],
    [{ lightMode: false }, 'lightMode'],
    [{ additionalColorMode: 'on' }, 'additionalColorMode'],
    [{ autoUpdate: 'no' }, 'autoUpdate'],
  ])('%o is refused, as an option and as a property', async ([options, words]) => {
    const renderer = await startRenderer();
    expect(() => new ShadowHelper(renderer, overhead(), options)).toThrow(failure('bad-option', words));
    Object.assign(new ShadowHelper(renderer, overhead()), options);
    expect(() => renderer.render(sunnyScene([0, 1, 0], []), planCamera(2))).toThrow(failure('bad-option', words));
  });

  test.for([
    [1024, 'maxSize'],
    [null, 'null'],
    [{ mapSize: 1024 }, 'mapSize'],
    [{ size: 1024 }, 'size'],
  ])('%o is no set of options', async ([options, words]) => {
    const renderer = await startRenderer();
    expect(() => new ShadowHelper(renderer, overhead(), options)).toThrow(failure('bad-option', words));
  });

  test('so are a light source, a member and a blit that make no sense', async () => {
    const { renderer, helper, projector, look } = await stage();
    expect(() => new ShadowHelper(renderer, new Object3D())).toThrow(failure('bad-option', 'Projector'));
    expect(() => helper.addCaster(undefined)).toThrow(failure('bad-object', 'undefined'));
    expect(() => helper.blit({ size: 0 })).toThrow(failure('bad-option'));
    expect(() => new Projector({ type: 'ortho' })).toThrow(failure('bad-option', 'ortho'));
    projector.height = 0;
    await expect(look()).rejects.toEqual(failure('bad-camera', 'height'));
    projector.height = 8;
    expectShadows(await look(), MIDDLE);
  });
});
