import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { bake } from './bake.ts';
import { wholeNumber } from './flag-values.ts';
import { info } from './info.ts';
import { addFileFlags } from './model-file.ts';
import { packOption } from './pack-files.ts';
import { render } from './render.ts';
import { addRenderFlags } from './render-flags.ts';
import { LIVE_PORT, serve } from './serve.ts';
import { complain } from './terminal.ts';
import { DEFAULT_PORT, view } from './view.ts';

const FILE_HELP = 'a .gltf, .glb, .ply, .ashlar or .vox file, or a Minecraft schematic, structure, region or world';

/** The whole grammar of the command. Its names are a contract: scripts depend on them. */
export function createProgram(): Command {
  const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
  const program = new Command('ashlar')
    .description('Draws 3D models with a WebGPU compute rasterizer, with or without a GPU.')
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (message) => complain(message.replace(/^error: /, '').trim()) });

  addRenderFlags(program.command('render'))
    .description('draw a model into a PNG')
    .argument('<file>', FILE_HELP)
    .action(render);

  program
    .command('info')
    .description('count and measure what a model holds')
    .argument('<file>', FILE_HELP)
    .option('--json', 'print one JSON object')
    .action(info);

  program
    .command('bake')
    .description('store a model of meshes with its levels of detail, so that it opens at once')
    .argument('<file>', 'a .gltf, .glb or .ply file')
    .requiredOption('-o, --output <file>', 'the .ashlar file to write')
    .action(bake);

  program
    .command('view')
    .description('serve the viewer on 127.0.0.1 and print its address')
    .argument('[file]', `${FILE_HELP} to show instead of the built-in scene`)
    .option('--port <n>', `the port; 0 takes any free one (default: ${DEFAULT_PORT} if free)`, wholeNumber(0, 65535))
    .addOption(packOption())
    .action(view);

  program
    .command('serve')
    .description('hold a block world that viewers and bots edit together, and print its address')
    .argument('<file>', 'a .vox file, or a Minecraft build or world; it is never changed')
    .option('--port <n>', `the port; 0 takes any free one (default: ${LIVE_PORT} if free)`, wholeNumber(0, 65535))
    .option('--host <address>', 'the address to listen on (default: 127.0.0.1)')
    .option('--json', 'print one JSON object with the addresses of the viewer and the socket')
    .addOption(packOption())
    .action(serve);

  for (const command of program.commands) addFileFlags(command);
  return program;
}
