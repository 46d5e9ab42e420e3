import type { PassHost } from '../gpu/kernel-pass.ts';
import { addPresent } from '../output/present.ts';
import { Surface } from '../output/surface.ts';
import { addCommand, addRewindFor } from './build-command.ts';
import type { SceneOutputs } from './build-phase.ts';
import { addTarget } from './build-target.ts';
import { FrameContext, type FrameInputs } from './frame-context.ts';
import { sampleSizeOf } from './settings.ts';
import type { StageList } from './stages.ts';

export interface BuiltFrame {
  readonly stages: StageList;
  readonly picture: GPUTexture;
  readonly kernels: PassHost['wanted'];
  /** For each draw. */
  readonly scenes: readonly SceneOutputs[];
}

/** deform > the commands in order (usually scene > post > blits) > present */
export function buildFrame(inputs: FrameInputs): BuiltFrame {
  const { host, residency, canvas } = inputs;
  const frame = new FrameContext(inputs);

  if (residency.isDeforming) residency.deformer.addPass(frame.stage(''), host.heap);
  const screen = openScreen(frame);
  addCommands(frame, screen);
  const output = frame.stage('output: ');
  const picture = screen.forBlits(output);
  screen.depthsForUse(output);
  if (canvas) addPresent({ ...output, prefix: '' }, picture, canvas, screen.isOpaque);

  return { stages: frame.stages, picture: picture.texture, scenes: frame.scenes, kernels: host.wanted };
}

function openScreen(frame: FrameContext): Surface {
  const { host, settings, post } = frame.inputs;
  const screen = new Surface(host, '', [settings.width, settings.height], sampleSizeOf(settings));
  // A frame that draws no scene must not lose the depths of the one before.
  screen.depths(host);
  const commands = frame.inputs.commands().filter(({ area }) => !area);
  addRewindFor(frame, screen, commands, '');
  if (commands.some(({ kind }) => kind === 'post')) {
    screen.holdFloats(post?.toneMapping === 'none' ? 'linear' : 'radiance');
  }
  return screen;
}

/** Those in a row that draw into one area of a render target are added together. */
function addCommands(frame: FrameContext, screen: Surface): void {
  const commands = frame.inputs.commands();
  for (let start = 0, end = 1; start < commands.length; start = end++) {
    const { area } = commands[start];
    while (area && commands[end]?.area === area) end++;
    if (area) addTarget(frame, area, start, end);
    else addCommand(frame, screen, start);
  }
}
