import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { SYSTEM_DRIVERS } from './vulkan-variables.ts';

/** How Linux exposes GPUs: Mesa's drivers, NVIDIA's, WSL's and Arm's. */
const DEVICE_FILES = ['/dev/dri', '/dev/nvidiactl', '/dev/dxg', '/dev/mali0'];

const PROBE_TIMEOUT_MS = 20_000;

const PROBE = `
  const { create } = await import(process.argv[1]);
  globalThis.gpu = create([]);
  const adapter = await gpu.requestAdapter({ powerPreference: 'high-performance' });
  const device = adapter && !adapter.info.isFallbackAdapter && (await adapter.requestDevice());
  process.exit(device ? 0 : 1);
`;

/**
 * Whether the system's own drivers give WebGPU a device. On Linux a child process finds out, because a broken driver
 * prints warnings that cannot be silenced, or crashes, and a process cannot change drivers once it has loaded them.
 */
export async function hasUsableGpu(): Promise<boolean> {
  // Metal and Direct3D are always there, the latter with a software adapter of its own.
  if (process.platform !== 'linux') return true;
  if (!DEVICE_FILES.some((path) => existsSync(path))) return false;
  const dawn = pathToFileURL(createRequire(import.meta.url).resolve('webgpu')).href;
  return promisify(execFile)(process.execPath, ['--input-type=module', '--eval', PROBE, dawn], {
    // The parent's options may name a debugger to wait for.
    env: { ...process.env, ...SYSTEM_DRIVERS, NODE_OPTIONS: '' },
    timeout: PROBE_TIMEOUT_MS,
    killSignal: 'SIGKILL',
  }).then(
    () => true,
    () => false,
  );
}
