import { AshlarError } from '@ashlar/core';
import { compileUserShader, messageOf, withoutComments } from '@ashlar/core/internal';
import { BLIT_COMPOSITE } from '@ashlar/wgsl';
import type { BlitShader } from './blit-shader.ts';
import { callerOf, joinShaders } from './join.ts';

interface Verdict {
  sound: boolean;
  /** Resolves to the fault, if there is one. */
  readonly outcome: Promise<AshlarError | undefined>;
}

/** Tries each shader alone before it joins a frame's kernel, where one fault would cost the whole frame. */
export class ShaderChecker {
  readonly #device: GPUDevice;
  readonly #onVerdict: (fault: AshlarError | undefined) => void;
  readonly #verdicts = new WeakMap<BlitShader, Verdict>();
  readonly #pending = new Set<Promise<unknown>>();
  readonly #awaited = new WeakSet<BlitShader>();

  constructor(device: GPUDevice, onVerdict: (fault: AshlarError | undefined) => void) {
    this.#device = device;
    this.#onVerdict = onVerdict;
  }

  get pending(): Promise<void> | undefined {
    return this.#pending.size > 0 ? Promise.allSettled(this.#pending).then(() => {}) : undefined;
  }

  /** Starts the trial if there has been none. Its end is announced only if a frame went without the shader. */
  isSound(shader: BlitShader): boolean {
    const known = this.#verdicts.get(shader);
    if (known && !this.#pending.has(known.outcome)) return known.sound;
    const { outcome } = known ?? this.#try(shader);
    if (!this.#awaited.has(shader)) outcome.then(this.#onVerdict);
    this.#awaited.add(shader);
    return false;
  }

  async compile(shader: BlitShader): Promise<void> {
    const fault = await (this.#verdicts.get(shader) ?? this.#try(shader)).outcome;
    if (fault) throw fault;
  }

  #try(shader: BlitShader): Verdict {
    const outcome = faultOf(this.#device, shader).then((fault) => {
      verdict.sound = !fault;
      this.#pending.delete(outcome);
      return fault;
    });
    const verdict: Verdict = { sound: false, outcome };
    this.#verdicts.set(shader, verdict);
    this.#pending.add(outcome);
    return verdict;
  }
}

async function faultOf(device: GPUDevice, shader: BlitShader): Promise<AshlarError | undefined> {
  const { user } = shader;
  const lines = withoutComments(user.code).split(/\r\n|\r|\n/);
  const line = 1 + lines.findIndex((text) => /@\s*(group|id|compute)\b|^\s*(enable|requires|diagnostic)\b/.test(text));
  if (line > 0) {
    return new AshlarError(
      'bad-shader',
      `${user.owner} has a binding, a directive, an override's id or an entry point in line ${line}. ` +
        'It shares a kernel with other shaders, so keep to functions, types and constants, and use parameters.',
    );
  }
  try {
    const module = await compileUserShader(device, { ...user, code: joinShaders([shader]) }, BLIT_COMPOSITE.code);
    const constants = Object.fromEntries(BLIT_COMPOSITE.overrides.map((name) => [name, 1]));
    await device.createComputePipelineAsync({ label: user.owner, layout: 'auto', compute: { module, constants } });
    return undefined;
  } catch (cause) {
    // The code was renamed, so the error is sought again in the code as it was written.
    return compileUserShader(device, user, `${callerOf(shader)}\n${BLIT_COMPOSITE.code}`).then(
      () => new AshlarError('bad-shader', `${user.owner} cannot be used: ${messageOf(cause)}`, { cause }),
      (error) => (error instanceof AshlarError ? error : new AshlarError('bad-shader', messageOf(error), { cause })),
    );
  }
}
