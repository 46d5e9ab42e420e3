import type { PostChain } from '@ashlar/post';
import { features } from '../features/load.ts';
import type { BlitCommand, ClearCommand, Command } from '../frame-buffer/commands.ts';
import type { PassHost } from '../gpu/kernel-pass.ts';
import { addRewind } from '../output/rewind.ts';
import type { Surface } from '../output/surface.ts';
import { addScene } from './build-scene.ts';
import type { FrameContext } from './frame-context.ts';

/** Declares the frame's command at `index`. */
export function addCommand(frame: FrameContext, surface: Surface, index: number): void {
  const { commands, draws, post } = frame.inputs;
  const command = commands()[index];
  const stage = (): PassHost => frame.stage(frame.nextPrefix(command.kind));
  if (command.kind === 'clear') {
    surface.clear(command.color && clearColorAt(frame, index), command.depth);
  } else if (command.kind === 'draw') {
    frame.scenes.push(addScene(frame, surface, draws[frame.scenes.length]));
  } else if (command.kind === 'blit') {
    addBlits(frame, stage(), surface, frame.command(index));
  } else if (command.kind === 'write') {
    const host = stage();
    features().addWritePixels(host, surface.forBlits(host), frame.command(index));
    surface.isOpaque = false;
  } else if (post) {
    addPost(stage(), surface, post);
  }
}

/** Keeps a copy of whatever a surface's commands build on. */
export function addRewindFor(
  frame: FrameContext,
  surface: Surface,
  commands: readonly Command[],
  prefix: string,
): void {
  const buildsOn = (part: 'color' | 'depth', firstUse: number): boolean =>
    firstUse >= 0 && !commands.slice(0, firstUse).some((command) => command.kind === 'clear' && command[part]);
  const firstUse = commands.findIndex(({ kind }) => kind !== 'clear');
  const firstScene = commands.findIndex(({ kind }) => kind === 'draw');
  const kept = { color: buildsOn('color', firstUse), depth: buildsOn('depth', firstScene) };
  addRewind(frame.stage(prefix), surface, kept, frame.inputs.isRepeat);
}

export function clearColorAt(frame: FrameContext, index: number): () => readonly number[] {
  const command = frame.command<ClearCommand>(index);
  return () => command().color ?? [];
}

function addBlits(frame: FrameContext, host: PassHost, surface: Surface, command: () => BlitCommand): void {
  const picture = surface.forBlits(host);
  const sources = [...command().sources].map((target) => frame.colorsOf(target).handle);
  const options = { name: `${host.prefix}composite`, sources };
  picture.handle = host.graph.when(host.isActive, () =>
    frame.inputs.blitter().addPass(host.graph, () => command().list, picture.handle, options),
  );
}

function addPost(host: PassHost, screen: Surface, post: PostChain): void {
  const { picture, grid } = screen;
  const color = screen.takeFloats(host).handle;
  const depth = post.needsDepth ? features().addFloatTexture(host, screen.depthsForUse(host), grid).handle : undefined;
  const depthSize = [grid.width, grid.height] as const;
  picture.handle = host.graph.when(host.isActive, () =>
    post.addPasses(host.graph, { size: picture.size, color, depth, depthSize, output: picture.handle }),
  );
}
