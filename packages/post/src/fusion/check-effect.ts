import { compileUserShader, textOf } from '@ashlar/core/internal';
import { EFFECT_SCOPE } from '@ashlar/wgsl';
import type { Recipe } from '../effect.ts';
import { kernelFor } from '../passes/kernel.ts';
import { validated } from '../validated.ts';
import { declarationsOfShader, fuse } from './fuse.ts';

/** The part of the shared scope that users may call. */
const OFFERED = ['colorAt', 'depthAt', 'distanceAt', 'positionAt'];

/** Rejects if a user's effect does not compile. Inside a frame it would spoil the frame's whole command buffer. */
export async function checkEffect(device: GPUDevice, { user, declarations }: Recipe<object>): Promise<void> {
  if (!user) return;
  // Stand-ins bring no other name into the user's scope. A fragment shader refuses what only compute shaders have.
  const scope = declarationsOfShader(EFFECT_SCOPE).flatMap((declaration) => {
    if (declaration.name === 'PostPixel') return textOf(declaration);
    if (!OFFERED.includes(declaration.name ?? '')) return [];
    return textOf(declaration).replace(/-> (\w+) \{.*/s, '-> $1 { return $1(); }');
  });
  const caller = '@fragment fn ashlar_call() -> @location(0) vec4f { return effect(Pixel(), Params()); }';
  await compileUserShader(device, user.shader, [user.preamble, ...scope, caller].join('\n'));
  // Only a pipeline shows the rest, such as a binding of the user's own or a call of `dpdx`.
  await validated(device, () => kernelFor(device, fuse([declarations], 'rgba16float'), {}));
}
