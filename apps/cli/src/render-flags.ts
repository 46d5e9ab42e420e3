import type { EffectName } from '@ashlar/post';
import { RASTERIZERS, type Rasterizer, SAMPLING_MODES, type SamplingMode, VIEWS, type View } from '@ashlar/renderer';
import { type Command, Option } from 'commander';
import { EFFECT_NAMES, parseEffects } from './effect-names.ts';
import {
  numberThat,
  parseBackground,
  parseDirection,
  parseNear,
  parseOutput,
  parsePoint,
  parseSize,
  type Size,
  type Triple,
  wholeNumber,
} from './flag-values.ts';
import { areaOption, type FileFlags } from './model-file.ts';
import { type PackFlags, packOption } from './pack-files.ts';

export interface RenderFlags extends FileFlags, PackFlags {
  readonly output: string;
  readonly size: Size;
  readonly eye?: Triple;
  readonly target?: Triple;
  readonly fov?: number;
  readonly near?: number;
  readonly view: View;
  readonly background?: string;
  readonly rasterizer: Rasterizer;
  readonly aa: SamplingMode;
  readonly lodError: number;
  /** In MiB. */
  readonly blockMemory: number;
  readonly post?: readonly EffectName[];
  readonly sun?: Triple;
  readonly shadows: boolean;
  readonly time?: number;
  readonly frames: number;
  readonly json?: boolean;
}

const MAX_FRAMES = 1_000_000;

const parseFov = numberThat((fov) => fov > 0 && fov < 180, 'degrees between 0 and 180');
const parseTime = numberThat(Number.isFinite, 'a number of seconds, such as 1.5');
const parseMemory = numberThat((mebibytes) => mebibytes > 0, 'a number of MiB above 0');
const parseLodError = numberThat((pixels) => pixels >= 0, 'a number of pixels, 0 or more');

export function addRenderFlags(command: Command): Command {
  return command
    .requiredOption('-o, --output <file>', 'the PNG to write', parseOutput)
    .addOption(new Option('--size <WxH>', 'in pixels').argParser(parseSize).default(parseSize('1280x720'), '1280x720'))
    .option('--eye <x,y,z>', 'where the camera stands; y is up (default: where it sees the whole model)', parsePoint)
    .option('--target <x,y,z>', 'where it looks (default: the middle of the model)', parsePoint)
    .option('--fov <degrees>', 'the vertical field of view (default: 50)', parseFov)
    .option('--near <distance>', "the near plane (default: to suit the model's size)", parseNear)
    .addOption(new Option('--view <name>', 'what a pixel shows').choices(VIEWS).default('color'))
    .option('--background <color>', "'#rrggbb' or transparent (default: '#23272e')", parseBackground)
    .addOption(new Option('--rasterizer <name>', 'what draws the triangles').choices(RASTERIZERS).default('compute'))
    .addOption(new Option('--aa <mode>', 'how pixels are sampled').choices(SAMPLING_MODES).default('none'))
    .option('--post <name,name>', `effects, which run in this order: ${EFFECT_NAMES.join(', ')}`, parseEffects)
    .option('--sun <x,y,z>', 'the direction toward the sun (default: 0.45,0.8,0.6)', parseDirection)
    .option('--no-shadows', 'let the sun cast no shadows')
    .option('--time <seconds>', 'show the first animation at this time, looping (default: at rest)', parseTime)
    .option(
      '--lod-error <pixels>',
      'how far a coarser level of detail may stray; 0 draws every triangle',
      parseLodError,
      1,
    )
    .addOption(packOption())
    .addOption(areaOption())
    .option('--block-memory <MiB>', 'the most GPU memory that blocks may take', parseMemory, 96)
    .option('--frames <n>', 'draw n frames, orbiting 1 degree each, and save the last', wholeNumber(1, MAX_FRAMES), 1)
    .option('--json', 'print timings and counts as one JSON object')
    .addHelpText('after', '\nExample:\n  ashlar render model.glb -o model.png --size 800x800 --eye -3,2,4')
    .hook('preAction', checkFlags);
}

function checkFlags(command: Command): void {
  const { eye, target } = command.opts();
  if (eye && String(eye) === String(target)) {
    command.error(`--eye and --target are both ${eye}, which gives the camera no direction. Move one of them.`);
  }
}
