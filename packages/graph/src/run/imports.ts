import { AshlarError } from '@ashlar/core';
import type { Declaration, GpuObject, Import } from '../declare/declaration.ts';
import { usageNames } from '../declare/usage.ts';
import { accessesOf, type Pass } from '../structure.ts';

/**
 * This frame's imported objects, by resource index. Each is asked for once, and only if a running pass uses it:
 * asking a canvas for its texture clears the canvas.
 */
export function resolveImports(declaration: Declaration, passes: readonly Pass[]): Map<number, GpuObject> {
  const objects = new Map<number, GpuObject>();
  for (const pass of passes) {
    for (const { resource, usage } of accessesOf(pass)) {
      const imported = declaration.imports.get(resource);
      if (!imported) continue;
      const { name } = declaration.resources[resource];
      const object = objects.get(resource) ?? obtain(pass.name, name, imported);
      const missing = usage & ~object.usage;
      if (missing !== 0) {
        throw new AshlarError(
          'missing-usage',
          `Pass "${pass.name}" needs ${usageNames(imported.kind, missing)} on the imported ${imported.kind} ` +
            `"${name}". Add that to the usage that it is created with.`,
        );
      }
      objects.set(resource, object);
    }
  }
  return objects;
}

function obtain(pass: string, name: string, { kind, source }: Import): GpuObject {
  const object = typeof source === 'function' ? source() : source;
  const [type, hallmark] = kind === 'buffer' ? ['GPUBuffer', 'mapAsync'] : ['GPUTexture', 'createView'];
  if (hallmark in Object(object)) return object;
  throw new AshlarError(
    'bad-import',
    `Pass "${pass}" uses the imported ${kind} "${name}", which is ${object}. Import a ${type}, or a function that returns one.`,
  );
}
