import { BlitList, BlitShader } from '@ashlar/blit';
import type { AshlarError } from '@ashlar/core';
import { expect, test, vi } from 'vitest';
import { failure, gpuFixture, image, plain } from './gpu-fixture.ts';

const { newCompositor, textureOf, colorsOf } = await gpuFixture();
const [R, G, B] = ['ff0000ff', '00ff00ff', '0000ffff'];
const returning = (expression: string) => `fn blit(f: BlitFragment, params: Params) -> vec4f { return ${expression}; }`;

test('a frame goes without a shader that is compiling, and asks to be drawn again', async () => {
  const [compositor, list, target] = [newCompositor(), new BlitList(), textureOf(plain(1, 1))];
  const redraw = vi.fn();
  compositor.redrawNeeded.on(redraw);
  list.blit(image(R), { shader: new BlitShader({ name: 'swap', code: returning('f.color.bgra') }) });
  compositor.draw(list, target);
  compositor.draw(list, target);
  expect(redraw).not.toHaveBeenCalled();
  expect(await colorsOf(target)).toEqual([R]);
  await compositor.ready();
  expect(redraw).toHaveBeenCalledOnce();
  compositor.draw(list, target);
  expect(await colorsOf(target)).toEqual([B]);
});

test('shaders with the same names share a list, and each blit keeps its parameters', async () => {
  const code = (body: string) => `
    /* const hidden = /* nested */ 1; */ struct Pair { color: vec4f, round: f32 } // fn main
    var<private> main: Pair;
    fn round(pair: Pair) -> vec4f { return pair.color; }
    fn color(f: BlitFragment, params: Params) -> vec4f { return ${body}; }
    fn blit(f: BlitFragment, params: Params) -> vec4f { main.color = color(f, params); return round(main); }`;
  const swap = [0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
  const mixer = new BlitShader({
    name: 'mixer',
    code: code('params.matrix * f.color + vec4(0.0, 0.0, params.blue, 0.0)'),
    parameters: { matrix: swap, blue: 0 },
  });
  const flat = new BlitShader({
    name: 'flat',
    code: code('vec4(params.rgb, 1.0)'),
    parameters: { rgb: [0.2, 0.4, 9] },
  });
  const [compositor, list, target] = [newCompositor(), new BlitList(), textureOf(plain(4, 1))];
  await Promise.all([compositor.compile(mixer), compositor.compile(flat)]);
  list.blit(image(R), { shader: mixer });
  list.fill({ x: 1, y: 0, width: 1, height: 1 }, 0, { shader: flat });
  mixer.set({ blue: 0.2 });
  list.blit(image(R), { x: 2, shader: mixer });
  list.blit(image(R), { x: 3 });
  compositor.draw(list, target);
  expect(await colorsOf(target)).toEqual([G, '3366ffff', '00ff33ff', R]);
});

test('a shader knows its place, and can read other texels of its blit', async () => {
  const place = new BlitShader({ name: 'place', code: returning('vec4(f.uv.x, vec2f(f.pixel) / 255.0, 1.0)') });
  const next = new BlitShader({ name: 'next', code: returning('sourceTexel(f.texel + vec2(1, 0))') });
  const [compositor, list, target] = [newCompositor(), new BlitList(), textureOf(plain(2, 2))];
  await Promise.all([compositor.compile(place), compositor.compile(next)]);
  list.blit(image(R + G + B), { shader: next, from: { x: 0, y: 0, width: 2, height: 1 } });
  list.blit(image(R), { y: 1, width: 2, shader: place });
  compositor.draw(list, target);
  expect(await colorsOf(target)).toEqual([G, G, '400001ff', 'bf0101ff']);
});

test('a broken shader is reported once by name and line, and the rest of the frame is drawn', async () => {
  const broken = new BlitShader({
    name: 'glow',
    code: '\nfn blit(f: BlitFragment, params: Params) -> vec4f {\n  return colour;\n}',
  });
  const sound = new BlitShader({ name: 'swap', code: returning('f.color.bgra') });
  const [compositor, list, target] = [newCompositor(), new BlitList(), textureOf(plain(2, 1))];
  const errors: AshlarError[] = [];
  compositor.failed.on((error) => errors.push(error));
  list.blit(image(R), { shader: broken });
  list.blit(image(R), { x: 1, shader: sound });
  for (let frame = 0; frame < 3; frame++) {
    compositor.draw(list, target);
    await compositor.ready();
  }
  expect(errors).toEqual([failure('bad-shader', /"glow" has an error in line 3, column 10.*colour/)]);
  expect(await colorsOf(target)).toEqual([R, B]);
});

test.each([
  ['fn other() {}', /must define fn blit/],
  ['fn blit(f: BlitFragment, params: Params) -> vec4f { return f.color;', /close every brace/],
  ['fn blit() -> f32 { return 1.0; }', /must define fn blit/],
  [`\n@group(1) @binding(0) var<uniform> u: vec4f; ${returning('u')}`, /binding.*line 2/],
  [`override gain: f32; ${returning('f.color * gain')}`, /cannot be used.*gain/s],
])('compile() refuses %s', async (code, message) => {
  const compiled = newCompositor().compile(new BlitShader({ name: 'odd', code }));
  await expect(compiled).rejects.toEqual(failure('bad-shader', message));
});
