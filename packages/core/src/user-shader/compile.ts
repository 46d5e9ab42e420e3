import { AshlarError } from '../errors.ts';

export interface UserShader {
  /** Starts a sentence in errors, as in `The effect "sepia"`. */
  readonly owner: string;
  readonly code: string;
  /** What the code must define, for an error that lies in how the host calls it. */
  readonly signature: string;
}

/**
 * Compiles a user's WGSL with the host's after it, so that the compiler counts lines as the user does. It fails with
 * the code `bad-shader`, and raises no error on the device.
 */
export async function compileUserShader(device: GPUDevice, user: UserShader, host: string): Promise<GPUShaderModule> {
  const lines = user.code.replace(/^\uFEFF/, '').split(/\r\n|\r|\n/);
  device.pushErrorScope('validation');
  const module = device.createShaderModule({ label: user.owner, code: `${lines.join('\n')}\n${host}` });
  const [, { messages }] = await Promise.all([device.popErrorScope(), module.getCompilationInfo()]);
  const error = messages.find(({ type }) => type === 'error');
  if (!error) return module;

  const { lineNum, linePos, message } = error;
  throw new AshlarError(
    'bad-shader',
    lineNum >= 1 && lineNum <= lines.length
      ? `${user.owner} has an error in line ${lineNum}, column ${linePos}: ${message}\n  ${lines[lineNum - 1].trim()}`
      : `${user.owner} does not fit, by its end in line ${lines.length}: ${message.replaceAll('ashlar_', '')}\n` +
          `It must define ${user.signature}, and close every brace.`,
  );
}
