import { createDevice } from '@ashlar/headless';
import * as readable from '@ashlar/wgsl';
import { expect, test } from 'vitest';
import { createRenamer, joinTokens, splitDeclarations, tokensOf } from '../build/minify.ts';
import * as compact from '../dist/compact/index.js';

const device = await createDevice({ limits: 'default' });
const [before, after] = [{ ...readable }, { ...compact }];
const isShader = (name) => Boolean(before[name].code);

test('a bundle gets the same constants and layouts', () => {
  expect(Object.keys(after).sort()).toEqual(Object.keys(before).sort());
  const data = Object.keys(before).filter((name) => !isShader(name) && typeof before[name] !== 'function');
  expect(data.map((name) => after[name])).toEqual(data.map((name) => before[name]));
});

test.for(Object.keys(before).filter(isShader))('%s compiles, and is bound as before', async (name) => {
  const summary = ({ label, bindings, overrides }) => [label, Object.fromEntries(bindings), overrides.toSorted()];
  expect(summary(after[name])).toEqual(summary(before[name]));
  const { messages } = await device.createShaderModule({ code: after[name].code }).getCompilationInfo();
  expect(messages.map(({ message }) => message).filter((message) => !message.includes('ashlar_userHook'))).toEqual([]);
});

test('names that belong to the language or the host stay, and operators stay apart', () => {
  const code = `struct Ray { position: vec3f, x: f32, }
    var<storage> rays: array<Ray>;
    fn reach(@builtin(position) position: vec4f, function: ptr<function, f32>) -> f32 {
      let length = length(rays[0].position) - -position.x;
      return length / *function * 0.5 * 1.0e-3;
    }`;
  const declarations = splitDeclarations(code).map(tokensOf);
  const text = declarations.map(createRenamer(declarations)).map(joinTokens).join('');
  for (const kept of [
    'x:f32}',
    '>rays:',
    '@builtin(position)',
    'ptr<function,',
    'length=length(',
    '- -',
    '/ *',
    '*.5*1.0e-3',
  ]) {
    expect(text).toContain(kept);
  }
  expect(text).not.toMatch(/Ray|reach|position:|\.position/);
});
