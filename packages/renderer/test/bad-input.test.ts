import { boxGeometry, createRenderer, Light, Material, Mesh, PerspectiveCamera, QuadObject } from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import { device, failure, frontCamera, imageOf, pane, sceneOf, shoot, startRenderer, unlit } from './fixtures.ts';
import { expectPicture, GREEN, RED } from './pictures.ts';

const redScene = () => sceneOf(pane(unlit('#f00')));
const image = imageOf(2, 2, () => RED);

describe('bad input', () => {
  test.for([
    [{ width: 0 }, 'bad-size', '0x'],
    [{ height: 10.5 }, 'bad-size', '10.5'],
    [{ width: 9000 }, 'bad-size', '8192'],
    [{ width: 8192, height: 8192 }, 'bad-size', 'pixels'],
    [{ rasterizer: 'software' }, 'bad-option', 'compute, hardware'],
    [{ view: 'normals' }, 'bad-option', '"normals"'],
    [{ toneMapping: 'aces' }, 'bad-option', 'neutral'],
    [{ initialQueueCapacity: 0 }, 'bad-option', 'initialQueueCapacity'],
    [{ canvas: '#view' }, 'bad-canvas', 'canvas'],
    [{ canvas: null }, 'bad-canvas', 'null'],
    [{ getContext: () => null }, 'bad-option', '{ canvas }'],
    [{ device: undefined }, 'no-webgpu', '@ashlar/headless'],
  ])('createRenderer(%j)', async ([options, code, words]) => {
    await expect(createRenderer({ device, ...options })).rejects.toEqual(failure(code, words));
  });

  test.for([
    ["three.js's name for a colour", () => new Material({ color: '#f00' }), 'bad-material', 'baseColor'],
    ['a colour by name', () => new Material({ baseColor: 'red' }), 'bad-color', '"red"'],
    ['NaN for a factor', () => new Material({ roughness: Number.NaN }), 'bad-material', 'roughness'],
    ["glTF's spelling of a mode", () => new Material({ alphaMode: 'BLEND' }), 'bad-material', 'blend'],
    ['an image for a map', () => new Material({ normalMap: image }), 'bad-material', 'normalMap'],
    [
      'an RGB image',
      () => new Material({ baseColorMap: { image: { ...image, data: new Uint8Array(12) } } }),
      'bad-material',
      '12 bytes',
    ],
    [
      'an image of floats',
      () => new Material({ baseColorMap: { image: { ...image, data: new Float32Array(16) } } }),
      'bad-material',
      'baseColorMap',
    ],
    [
      'an unknown wrap',
      () => new Material({ baseColorMap: { image, wrapU: 'clamp' } }),
      'bad-material',
      'clamp-to-edge',
    ],
    [
      'one number for the scale of a map',
      () => new Material({ baseColorMap: { image, scale: 4 } }),
      'bad-material',
      'scale',
    ],
    [
      "three.js's name for a wrap",
      () => new Material({ normalMap: { image, wrapS: 'repeat' } }),
      'bad-material',
      'wrapU',
    ],
    ['a word for a switch', () => new Material({ doubleSided: 'yes' }), 'bad-material', 'doubleSided'],
    [
      'one number for morph weights',
      () => Object.assign(new Mesh(boxGeometry()), { morphWeights: 1 }),
      'bad-mesh',
      'list',
    ],
    ['plain data for a geometry', () => new Mesh({ positions: [] }), 'bad-mesh', 'Geometry'],
    ['plain data for a material', () => new Mesh(boxGeometry(), {}), 'bad-mesh', 'Material'],
    [
      'plain data for a skin',
      () => Object.assign(new Mesh(boxGeometry()), { skin: { joints: [] } }),
      'bad-mesh',
      'Skin',
    ],
    ['a geometry for quads', () => new QuadObject(boxGeometry()), 'bad-mesh', 'QuadMesh'],
    ['an unknown light', () => new Light({ type: 'ambient' }), 'bad-light', 'ambient'],
    ['a negative light', () => new Light({ type: 'point', intensity: -1 }), 'bad-light', '-1'],
    ['an infinite light', () => new Light({ type: 'point', intensity: 1 / 0 }), 'bad-light', 'Infinity'],
    ["three.js's name for a range", () => new Light({ type: 'point', distance: 5 }), 'bad-light', 'range'],
  ])('%s', ([, make, code, words]) => {
    expect(make).toThrow(failure(code, words));
  });

  test('that is refused changes nothing', async () => {
    const [renderer, scene] = [await startRenderer(), redScene()];
    expect(() => renderer.resize(-1, 5)).toThrow(failure('bad-size'));
    expect(() => Object.assign(renderer, { view: 'x' })).toThrow(failure('bad-option'));
    expect(() => scene.children[0].material.set({ baseColor: '#0f0', opacity: 'half' })).toThrow(
      failure('bad-material'),
    );
    expect(() => renderer.render(frontCamera(), scene)).toThrow(failure('bad-argument'));
    expectPicture(await shoot(renderer, scene, frontCamera()), RED);
    expect([renderer.width, renderer.view]).toEqual([64, 'color']);
  });

  test.for([
    ['camera position', (_, camera) => [camera.position, 'x', Number.NaN], 'bad-transform', 'NaN'],
    ['camera rotation', (_, camera) => [camera.rotation, 'y', 1 / 0], 'bad-transform', 'Infinity'],
    ['field of view', (_, camera) => [camera, 'fov', Number.NaN], 'bad-camera', 'fov'],
    ['background', (scene) => [scene, 'background', 'black'], 'bad-color', '"black"'],
    ['sun', (scene) => [scene.sun.direction, 'x', Number.NaN], 'bad-light', 'sun'],
    ['sky', (scene) => [scene.sky, 'intensity', -1], 'bad-light', 'scene.sky.intensity'],
    ['lens', (_, camera) => [camera, 'near', 0], 'bad-camera', 'near'],
    ['camera scale', (_, camera) => [camera.scale, 'z', 0], 'bad-camera', 'scale'],
  ])('a bad %s fails its frame, and the next is right once it is mended', async ([, find, code, words]) => {
    const [renderer, scene, camera] = [await startRenderer(), redScene(), new PerspectiveCamera()];
    camera.position.z = 1;
    await shoot(renderer, scene, camera);
    const [owner, key, bad] = find(scene, camera);
    const good = owner[key];
    owner[key] = bad;
    scene.add(pane(unlit('#0f0')));
    expect(() => renderer.render(scene, camera)).toThrow(failure(code, words));
    owner[key] = good;
    expectPicture(await shoot(renderer, scene, camera), GREEN);
  });

  test('reading before the first frame, or anything after dispose, says so', async () => {
    const renderer = await startRenderer();
    const reads = [() => renderer.getPixels(), () => renderer.pick(0, 0), () => renderer.getStats()];
    for (const read of reads) await expect(read()).rejects.toEqual(failure('no-frame', 'render()'));
    const cutShort = shoot(renderer, redScene(), frontCamera());
    renderer.dispose();
    await expect(cutShort).rejects.toEqual(failure('disposed'));
    for (const read of reads) await expect(read()).rejects.toEqual(failure('disposed'));
    expect(() => renderer.render(redScene(), frontCamera())).toThrow(failure('disposed'));
  });
});
