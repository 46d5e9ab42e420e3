import { Light, Material, Mesh, Object3D, sphereGeometry } from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import { vec3d } from 'wgpu-matrix';
import { cameraAt, darkSceneOf, draw, frontCamera, imageOf, pane, placed, sceneOf, unlit } from './fixtures.ts';
import { BLACK, centerOf, decoded, encoded, expectColor, expectPicture, histogram, pixelAt } from './pictures.ts';

const { dot, normalize, add, subtract, length } = vec3d;
const LINEAR = { toneMapping: 'none' };
const CLAY = { baseColor: [0.8, 0.4, 0.2], metallic: 0, roughness: 1 };

/** Radiance for a lux: Lambert plus GGX with Smith's height-correlated masking and Schlick's Fresnel. */
function reflect(
  { baseColor, metallic, roughness },
  toLight,
  { normal = [0, 0, 1], toEye = [0, 0, 1], gain = 0 } = {},
) {
  const halfway = normalize(add(toLight, toEye));
  const [nl, nv, nh] = [toLight, toEye, halfway].map((vector) => Math.max(dot(normal, vector), 0));
  const a2 = roughness ** 4;
  const distribution = a2 / (Math.PI * (nh * nh * (a2 - 1) + 1) ** 2);
  const visibility = 0.5 / (nl * Math.sqrt(nv * nv * (1 - a2) + a2) + nv * Math.sqrt(nl * nl * (1 - a2) + a2));
  return baseColor.map((base) => {
    const f0 = 0.04 * (1 - metallic) + base * metallic;
    const fresnel = f0 + (1 - f0) * (1 - dot(toEye, halfway)) ** 5;
    return nl * ((base * (1 - metallic)) / Math.PI + fresnel * distribution * visibility * (1 + f0 * gain));
  });
}

/** The share of light that one bounce off a white metal returns, summed over facets drawn from GGX. */
function singleBounce(roughness, nv, steps = 48) {
  const a2 = roughness ** 4;
  let sum = 0;
  for (let at = 0; at < steps * steps; at++) {
    const [u, v] = [at % steps, Math.floor(at / steps)].map((step) => (step + 0.5) / steps);
    const nh = Math.sqrt((1 - u) / (1 + (a2 - 1) * u));
    const vh = Math.sqrt((1 - nv * nv) * (1 - nh * nh)) * Math.cos(Math.PI * v) + nv * nh;
    const nl = Math.max(2 * vh * nh - nv, 0);
    sum += (2 * nl * vh) / nh / (nl * Math.sqrt(nv * nv * (1 - a2) + a2) + nv * Math.sqrt(nl * nl * (1 - a2) + a2));
  }
  return sum / steps ** 2;
}

/** A pixel has at least one bounce's light, and at most that with all that further bounces can give back. */
function expectReflection(pixel, material, toLight, toEye, lux) {
  const lost = 1 / singleBounce(material.roughness, toEye[2]) - 1;
  const [least, most] = [0, lost].map((gain) => encoded(times(reflect(material, toLight, { toEye, gain }), lux)));
  const outside = pixel.some((byte, channel) => byte < least[channel] - 1 || byte > most[channel] + 1);
  expect(outside, `${pixel} should be from ${least} to ${most}`).toBe(false);
}

const times = (color, factor) => color.map((value, channel) => value * (factor[channel] ?? factor));
/** Where a pixel of `frontCamera()` meets z = 0. */
const pointAt = (x, y) => [(x + 0.5) / 32 - 1, 1 - (y + 0.5) / 32, 0];
const flatMap = (...texel) => ({ image: imageOf(1, 1, () => texel) });

function sunlit(object, direction, color = [1, 1, 1]) {
  const scene = darkSceneOf(object);
  Object.assign(scene.sun, { color, intensity: 2 });
  scene.sun.direction.copy(direction);
  return scene;
}

function skylit(object, color = [0.5, 0.5, 0.5], groundColor = color) {
  const scene = darkSceneOf(object);
  Object.assign(scene.sky, { color, groundColor, intensity: 1 });
  return scene;
}

describe('the sun', () => {
  test.for([
    [0, 1],
    [0, 0.3],
    [1, 0.5],
    [0.5, 0.7],
  ])('on metalness %d and roughness %d follows the BRDF', async ([metallic, roughness]) => {
    const material = { ...CLAY, metallic, roughness };
    const scene = sunlit(pane(new Material(material)), [1, 2, 6], [1, 0.75, 0.5]);
    const picture = await draw(scene, cameraAt([0, 0, 1], [0, 0, 0], { fov: 90 }), LINEAR);
    for (let at = 0; at < 64 * 64; at += 7) {
      const toEye = normalize(subtract([0, 0, 1], pointAt(at & 63, at >> 6)));
      expectReflection(pixelAt(picture, at & 63, at >> 6), material, normalize([1, 2, 6]), toEye, [2, 1.5, 1]);
    }
  });

  test('does not light a face from behind, and lights the back of a double-sided one', async () => {
    expectPicture(await draw(sunlit(pane(new Material(CLAY)), [0, 1, -1]), frontCamera(), LINEAR), BLACK);
    const back = placed(pane(new Material({ ...CLAY, doubleSided: true })), [0, 0, 0], [0, Math.PI, 0]);
    const expected = encoded(times(reflect(CLAY, normalize([0, 1, 1])), 2));
    expectPicture(await draw(sunlit(back, [0, 1, 1]), frontCamera(), LINEAR), expected, 1);
  });
});

describe('a light', () => {
  const AT = [0.25, -0.125, 0.75];
  const lit = (...lights) => draw(darkSceneOf(pane(new Material(CLAY)), ...lights), frontCamera(), LINEAR);

  /** `falloff` is given the distance and the direction to the light. */
  const fromPoint = (position, color, falloff) => (x, y) => {
    const offset = subtract(position, pointAt(x, y));
    return times(times(reflect(CLAY, normalize(offset)), color), falloff(length(offset), normalize(offset)));
  };

  test('at a point falls with the square of the distance', async () => {
    const light = placed(new Light({ type: 'point', color: [1, 0.5, 1], intensity: 1.5 }), AT);
    const radianceAt = fromPoint(AT, [1.5, 0.75, 1.5], (distance) => distance ** -2);
    expectPicture(await lit(light), (x, y) => encoded(radianceAt(x, y)), 1);
  });

  test('ends at its range', async () => {
    const radianceAt = fromPoint(AT, 1, (distance) => Math.max(1 - (distance / 1.2) ** 4, 0) / distance ** 2);
    expectPicture(
      await lit(placed(new Light({ type: 'point', range: 1.2 }), AT)),
      (x, y) => encoded(radianceAt(x, y)),
      1,
    );
  });

  test('that is a spot fades between its cones, whatever its scale', async () => {
    const spot = new Light({ type: 'spot', innerConeAngle: 0.3, outerConeAngle: 0.7 });
    placed(spot, AT, [0, 0, 0], [3, 3, 3]).lookAt([0, 0, 0]);
    const cone = (toLight) => (dot(toLight, normalize(AT)) - Math.cos(0.7)) / (Math.cos(0.3) - Math.cos(0.7));
    const radianceAt = fromPoint(
      AT,
      1,
      (distance, toLight) => (Math.min(Math.max(cone(toLight), 0), 1) / distance) ** 2,
    );
    expectPicture(await lit(spot), (x, y) => encoded(radianceAt(x, y)), 1);
  });

  test('that is directional shines down its -z from anywhere', async () => {
    const light = placed(new Light({ type: 'directional', intensity: 2 }), [30, 0, 40]).lookAt([0, 0, 0]);
    expectPicture(await lit(light), encoded(times(reflect(CLAY, [0.6, 0, 0.8]), 2)), 1);
  });

  test('adds to others, unless it or its parent is hidden', async () => {
    const positions = Array.from({ length: 40 }, (_, index) => [Math.cos(index), Math.sin(index), 1]);
    const hidden = new Object3D().add(placed(new Light({ type: 'point', intensity: 50 }), AT));
    hidden.visible = false;
    const lights = positions.map((position) => placed(new Light({ type: 'point', intensity: 0.1 }), position));
    const each = positions.map((position) => fromPoint(position, 0.1, (distance) => distance ** -2));
    const sumAt = (x, y) => [...each.reduce((sum, radianceAt) => add(sum, radianceAt(x, y)), [0, 0, 0])];
    expectPicture(await lit(hidden, ...lights), (x, y) => (x % 4 ? undefined : encoded(sumAt(x, y))), 1);
  });

  test('lights a blended surface too', async () => {
    const glass = pane(new Material({ ...CLAY, alphaMode: 'blend', opacity: 0.5 }));
    const picture = await draw(darkSceneOf(glass, placed(new Light({ type: 'point' }), AT)), frontCamera(), LINEAR);
    expectPicture(picture, (x, y) => encoded(fromPoint(AT, 0.5, (distance) => distance ** -2)(x, y)), 1);
  });
});

describe('the sky', () => {
  const ball = (material) => new Mesh(sphereGeometry({ radius: 0.99, segments: 64 }), new Material(material));

  test.for([0, 0.5, 1])('by default leaves no part of a metal of roughness %d black', async (roughness) => {
    const scene = sceneOf(ball({ metallic: 1, roughness }));
    scene.sun.intensity = 0;
    const colors = histogram(await draw(scene, frontCamera()));
    expect(colors[BLACK]).toBeLessThan(0.25 * 64 * 64);
    const darkest = Object.keys(colors)
      .filter((color) => color !== `${BLACK}`)
      .map((color) => Math.max(...color.split(',').slice(0, 3)));
    expect(Math.min(...darkest)).toBeGreaterThan(48);
  });

  test('shows in a mirror: above as its own colour, below as the ground', async () => {
    const picture = await draw(
      skylit(ball({ metallic: 1, roughness: 0 }), [0, 0, 0.5], [0.5, 0, 0]),
      frontCamera(),
      LINEAR,
    );
    // The fit to the specular integral is good to a few per cent.
    const linearAt = (y) =>
      pixelAt(picture, 32, y)
        .slice(0, 3)
        .map((byte) => decoded(byte) / 0.5);
    expect(linearAt(16)).toEqual([0, 0, expect.closeTo(1, 1)]);
    expect(linearAt(48)).toEqual([expect.closeTo(1, 1), 0, 0]);
  });

  test('gives a matte surface its own colour of the hemisphere that it faces', async () => {
    const pictureOf = (baseColor) => draw(skylit(ball({ baseColor }), [0, 0, 0.5], [0.5, 0, 0]), frontCamera(), LINEAR);
    const [white, black] = [await pictureOf('#fff'), await pictureOf('#000')];
    for (const y of [4, 20, 32, 58]) {
      const up = pointAt(32, y)[1] / 0.99;
      const diffuse = (channel) => decoded(pixelAt(white, 32, y)[channel]) - decoded(pixelAt(black, 32, y)[channel]);
      expect(diffuse(2)).toBeCloseTo((1 + up) / 4, 2);
      expect(diffuse(0)).toBeCloseTo((1 - up) / 4, 2);
    }
  });
});

describe('maps', () => {
  test('metalness is blue and roughness green, both linear', async () => {
    const material = new Material({
      ...CLAY,
      metallic: 0.5,
      roughness: 0.8,
      metallicRoughnessMap: flatMap(9, 153, 204),
    });
    const pictureOf = (look) => draw(sunlit(pane(look), [0, 1, 3]), frontCamera(), LINEAR);
    const plain = new Material({ ...CLAY, metallic: 0.4, roughness: 0.48 });
    expectPicture(await pictureOf(material), await pictureOf(plain), 1);
  });

  test('occlusion is red, dims the sky by its strength, and leaves the sun alone', async () => {
    const map = flatMap(51, 255, 0);
    const colorOf = async (scene) => centerOf(await draw(scene, frontCamera(), LINEAR));
    const open = (await colorOf(skylit(pane(new Material(CLAY))))).slice(0, 3).map(decoded);
    for (const [more, share] of [
      [{}, 0.2],
      [{ occlusionStrength: 0.5 }, 0.6],
      [{ metallicRoughnessMap: map }, 0.2],
      [{ metallicRoughnessMap: flatMap(255, 255, 0) }, 0.2],
    ]) {
      const material = new Material({ ...CLAY, occlusionMap: map, ...more });
      expectColor(await colorOf(skylit(pane(material))), encoded(times(open, share)));
      expectColor(await colorOf(sunlit(pane(material), [0, 0, 1])), encoded(times(reflect(CLAY, [0, 0, 1]), 2)));
    }
  });

  test('emission is its factor, its strength and its sRGB map, which has its own UV set', async () => {
    const image = imageOf(2, 1, (x) => (x ? [200, 100, 50] : [0, 0, 0]));
    const emissiveMap = { image, uvSet: 1, magFilter: 'nearest' };
    const material = new Material({ emissive: [0.25, 0.5, 1], emissiveStrength: 3, emissiveMap });
    const picture = await draw(darkSceneOf(pane(material, { uvs1: [0, 0, 0, 1, 1, 0, 1, 1] })), frontCamera(), LINEAR);
    const glow = encoded(times([200, 100, 50].map(decoded), [0.75, 1.5, 3]));
    expectPicture(picture, (_, y) => (y < 32 ? BLACK : glow), 1);
  });

  test('a normal map tilts the light', async () => {
    const normal = normalize([200, 90, 220].map((byte) => byte / 127.5 - 1));
    const scene = sunlit(pane(new Material({ ...CLAY, normalMap: flatMap(200, 90, 220) })), [3, 0, 4]);
    expectPicture(
      await draw(scene, frontCamera(), LINEAR),
      encoded(times(reflect(CLAY, [0.6, 0, 0.8], { normal }), 2)),
      1,
    );
  });
});

describe('tone mapping', () => {
  /** Khronos PBR Neutral, from its specification. */
  function neutral(color) {
    const least = Math.min(...color);
    const shifted = color.map((value) => value - (least <= 0.08 ? least - least ** 2 / 0.16 : 0.04));
    const peak = Math.max(...shifted);
    if (peak <= 0.76) return shifted;
    const compressed = 1 - 0.24 ** 2 / (peak + 1 - 2 * 0.76);
    const kept = 1 / (0.15 * (peak - compressed) + 1);
    return shifted.map((value) => ((value * compressed) / peak) * kept + compressed * (1 - kept));
  }
  const glowOf = (emissive, options, more) =>
    draw(darkSceneOf(pane(new Material({ emissive, ...more }))), frontCamera(), options);

  test.for([[[0, 0, 0]], [[0.03, 0.2, 0.1]], [[0.5, 0.3, 0.7]], [[1, 0.9, 0.1]], [[8, 2, 0]], [[1e5, 1e5, 1e5]]])(
    'of %j is PBR Neutral by default, in a blended layer too, and otherwise clips',
    async ([radiance]) => {
      expectPicture(await glowOf(radiance), encoded(neutral(radiance)), 1);
      expectPicture(await glowOf(radiance, {}, { alphaMode: 'blend' }), encoded(neutral(radiance)), 1);
      expectPicture(await glowOf(radiance, LINEAR), encoded(radiance), 1);
    },
  );

  test('leaves unlit surfaces and the background as they are given', async () => {
    const scene = sceneOf(pane(unlit('#fe8010'), { at: [-1, 0, 0] }));
    scene.background = '#10fe80';
    expectPicture(await draw(scene, frontCamera()), (x) => (x < 32 ? [254, 128, 16, 255] : [16, 254, 128, 255]));
  });

  test('of an opaque surface is not changed by a clear pane before it', async () => {
    const wall = () => pane(new Material({ emissive: [2, 0.5, 0.1] }));
    const clear = pane(unlit('#fff', { alphaMode: 'blend', opacity: 0 }), { at: [0, 0, 1] });
    expectPicture(await draw(darkSceneOf(wall(), clear), frontCamera()), encoded(neutral([2, 0.5, 0.1])), 1);
  });
});
