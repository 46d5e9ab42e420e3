import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { bake } from './bake.ts';
import { BAD_USAGE, describeError, FAILED } from './failure.ts';
import { parseHost, parseOutput, parsePath } from './flag-values.ts';
import { info } from './info.ts';
import { areaOption } from './model-file.ts';
import { packOption } from './pack-files.ts';
import { portOption } from './port.ts';
import { render } from './render.ts';
import { addRenderFlags } from './render-flags.ts';
import { LIVE_PORT, serve } from './serve.ts';
import { complain } from './terminal.ts';
import { VIEW_PORT, view } from './view.ts';

const FILE_HELP = 'a .gltf, .glb, .ply, .ashlar or .vox file, or a Minecraft schematic, structure, region or world';

/** Does what a command line asks, and gives its exit status. Runs that draw on one `device` share its shaders. */
export async function runCommand(args: readonly string[], device?: GPUDevice): Promise<number> {
  try {
    await createProgram(device).parseAsync(args.map(withLongOutputFlag), { from: 'user' });
    return 0;
  } catch (error) {
    // Commander has already said what it had to.
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_USAGE;
    complain(describeError(error));
    return FAILED;
  }
}

/** Commander splits only a long flag at its `=`, and would write `-o=out.png` to a file named `=out.png`. */
function withLongOutputFlag(arg: string): string {
  return arg.replace(/^-o=/, '--output=');
}

/** The whole grammar of the command. Its names are a contract: scripts depend on them. */
function createProgram(device: GPUDevice | undefined): Command {
  const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
  const program: Command = new Command('ashlar')
    .description('Draws 3D models with a WebGPU compute rasterizer, with or without a GPU.')
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (message) => complain(reword(message, program)) });

  addRenderFlags(program.command('render'))
    .description('draw a model into a PNG')
    .argument('<file>', FILE_HELP, parsePath)
    .action((file, flags) => render(file, flags, device));

  program
    .command('info')
    .description('count and measure what a model holds')
    .argument('<file>', FILE_HELP, parsePath)
    .option('--json', 'print one JSON object')
    .addOption(areaOption())
    .action(info);

  program
    .command('bake')
    .description('store a model of meshes with its levels of detail, so that it opens at once')
    .argument('<file>', 'a .gltf, .glb or .ply file', parsePath)
    .requiredOption('-o, --output <file>', 'the .ashlar file to write', parseOutput)
    .action(bake);

  program
    .command('view')
    .description('serve the viewer on 127.0.0.1 and print its address')
    .argument('[file]', `${FILE_HELP} to show instead of the built-in scene`, parsePath)
    .addOption(portOption(VIEW_PORT))
    .addOption(packOption())
    .addOption(areaOption())
    .action(view);

  program
    .command('serve')
    .description('hold a block world that viewers and bots edit together, and print its address')
    .argument('<file>', 'a .vox file, or a Minecraft build or world; it is never changed', parsePath)
    .addOption(portOption(LIVE_PORT))
    .option('--host <address>', 'the address to listen on (default: 127.0.0.1)', parseHost)
    .option('--json', 'print one JSON object with the addresses of the viewer and the socket')
    .addOption(packOption())
    .addOption(areaOption())
    .action(serve);

  return program;
}

/** Commander suggests a command only for a near miss, and not to one who gives a file alone. */
function reword(message: string, { commands }: Command): string {
  const problem = message.replace(/^error: /, '').trim();
  if (!/^unknown command '.*'$/.test(problem)) return problem;
  return `${problem}. Begin with one of ${commands.map((command) => command.name()).join(', ')}.`;
}
