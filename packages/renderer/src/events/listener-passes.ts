import type { BufferHandle, BufferUse, PassBuilder, TextureHandle } from '@ashlar/graph';
import { addDepthExport, addDepthImport } from '../frame/depth-texture.ts';
import type { PassHost } from '../gpu/kernel-pass.ts';
import type { Surface } from '../output/surface.ts';
import type { ListenerPass } from './dispatch.ts';
import type { Guard } from './guard.ts';

/** Adds the passes that listeners want at one point. The depth is copied to a texture only if one of them uses it. `prefix` is the scene's. */
export function addListenerPasses(
  host: PassHost,
  passes: readonly ListenerPass[],
  surface: Surface,
  prefix: string,
  guard: Guard,
): void {
  const { picture: color } = surface.forScene(host);
  const depths = surface.depthsForUse(host);
  const depth = addDepthExport(host, depths, surface.grid);
  const exported = depth.handle;
  const { width, height } = surface.grid;

  const addPass = (name: string, setUp: (pass: PassBuilder) => void): void =>
    host.graph.when(host.isActive, () => host.graph.addPass(name, setUp));

  passes.forEach(({ name, setUp, event }, index) => {
    const subject = `The pass "${name}" of ${event.name}`;
    const latest = new Map([color.handle, depth.handle].map((handle) => [handle.name, handle]));
    const targets = { width, height, color: color.handle, colorFormat: color.format, depth: depth.handle };
    const twins = passes.slice(0, index).filter((other) => other.name === name && other.event === event).length;
    guard(event, subject, () => {
      addPass(`${prefix}${event.name}: ${name}${twins > 0 ? ` ${twins + 1}` : ''}`, (pass) => {
        const watched: PassBuilder = {
          ...pass,
          write: ((handle: BufferHandle, ...uses: BufferUse[]): BufferHandle | TextureHandle => {
            const next = pass.write(handle, ...uses) as BufferHandle | TextureHandle;
            if (next.kind === 'texture' && latest.get(handle.name) === (handle as object))
              latest.set(handle.name, next);
            return next;
          }) as PassBuilder['write'],
          record: (recorder) => pass.record((context) => guard(event, subject, () => recorder(context))),
        };
        setUp(watched, targets);
      });
      for (const tracked of [color, depth]) tracked.handle = latest.get(tracked.handle.name) ?? tracked.handle;
    });
  });
  if (depth.handle !== exported) addDepthImport(host, depth, depths, surface.grid);
}
