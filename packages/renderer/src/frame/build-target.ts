import { features } from '../features/load.ts';
import type { Command, TargetArea } from '../frame-buffer/commands.ts';
import { addKernelPass } from '../gpu/kernel-pass.ts';
import { addClear, copyTexture } from '../output/picture.ts';
import { Surface } from '../output/surface.ts';
import { addCommand, addRewindFor, clearColorAt } from './build-command.ts';
import type { FrameContext } from './frame-context.ts';

/**
 * Declares the commands from `start` up to `end`, which draw into one area of a render target. They draw a picture of
 * their own, which is then copied, so that a scene can show what the target held before.
 */
export function addTarget(frame: FrameContext, area: TargetArea, start: number, end: number): void {
  const { host, residency } = frame.inputs;
  const { target, x, y } = area;
  const size = [area.width, area.height];
  const prefix = frame.nextPrefix('target');
  const commands = frame.inputs.commands().slice(start, end);
  const surface = new Surface(host, `${prefix}#${target.serial} `, size, size);
  const texture = frame.colorsOf(target);

  if (!clearsColor(commands[0])) {
    addKernelPass(frame.stage(prefix), 'load', (pass) => copyTexture(pass, [texture, x, y], [surface.picture], size));
  }
  addRewindFor(frame, surface, commands, prefix);
  for (let index = start; index < end; index++) addCommand(frame, surface, index);

  const last = frame.stage(prefix);
  const picture = surface.forBlits(last);
  const lastClear = commands.findLastIndex(clearsColor);
  if (area.clearAll && lastClear >= 0) addClear(last, 'clear border', texture, clearColorAt(frame, start + lastClear));
  addKernelPass(last, 'store', (pass) => copyTexture(pass, [picture], [texture, x, y], size));
  const floats = commands.some(({ kind }) => kind === 'draw') && frame.scenes.at(-1)?.distances;
  const { distances } = residency.targets.get(target);
  if (floats && distances) {
    features().addFloatTexture(last, floats, surface.grid, { texture: frame.importOnce(distances), x, y });
  }
}

function clearsColor(command: Command): boolean {
  return command.kind === 'clear' && command.color !== undefined;
}
