import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { encode } from 'fast-png';
import { square } from '../../../packages/formats/test/support/gltf-builder.ts';
import { material, model, palette, voxFile } from '../../../packages/formats/test/support/vox-builder.ts';

const ROOT = new URL('../../../', import.meta.url);
const BIN = fileURLToPath(new URL(JSON.parse(readFileSync(new URL('package.json', ROOT), 'utf8')).bin.ashlar, ROOT));

export const ORANGE = [255, 128, 0, 255];

/**
 * A scratch folder to run the command in. `square.gltf` is an orange unit square that faces +z, and names its texture
 * in other letter case than the file has. `steps.vox` is three voxels: red, glass above it, and a lamp to its right.
 */
export function createWorkplace() {
  const folder = mkdtempSync(join(tmpdir(), 'ashlar-'));
  const path = (name) => join(folder, name);
  const write = (name, content) => writeFileSync(path(name), content);

  const texture = encode({ width: 1, height: 1, data: Uint8Array.from(ORANGE) });
  const builder = square().edit((json, self) => {
    json.nodes[0].name = '<b>sail</b>';
    self.material({ pbrMetallicRoughness: { baseColorTexture: self.texture('My%20Paint.PNG'), metallicFactor: 0 } });
  });
  write('square.gltf', builder.text('square.bin'));
  write('square.bin', builder.binary);
  write('my paint.png', texture);
  write(
    'steps.vox',
    voxFile(
      model(
        [2, 1, 2],
        [
          [0, 0, 0, 1],
          [0, 0, 1, 2],
          [1, 0, 0, 3],
        ],
      ),
      palette([255, 0, 0, 255], [0, 0, 255, 255], [0, 192, 0, 255]),
      [material(2, { _type: '_glass', _trans: 0.5 }), material(3, { _type: '_emit', _emit: 1 })],
    ),
  );

  /** Runs the command to its end. Arguments are given as one line, or as a list where they hold spaces. */
  const run = (line) =>
    new Promise((resolve) => {
      const args = Array.isArray(line) ? line : line.split(' ').filter(Boolean);
      execFile(process.execPath, [BIN, ...args], { cwd: folder, timeout: 100_000 }, (error, stdout, stderr) =>
        resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
      );
    });

  /** Starts `ashlar view`, and waits for its address. */
  async function view(...args) {
    const child = spawn(process.execPath, [BIN, 'view', ...args], {
      cwd: folder,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const [printed] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
    return { url: String(printed).trim(), stop: () => child.kill() };
  }

  return { folder, path, write, run, view };
}
