import { AshlarError } from '@ashlar/core';
import { quote } from '../wording.ts';

const SUPPORTED = new Set([
  'EXT_mesh_gpu_instancing',
  'EXT_meshopt_compression',
  'EXT_texture_webp',
  'KHR_draco_mesh_compression',
  'KHR_lights_punctual',
  'KHR_materials_emissive_strength',
  'KHR_materials_unlit',
  'KHR_mesh_quantization',
  'KHR_meshopt_compression',
  'KHR_texture_transform',
]);

/** The commands of glTF-Transform that remove an extension and keep the look. */
const CONVERSIONS = new Map([
  ['KHR_materials_pbrSpecularGlossiness', 'metalrough'],
  ['KHR_texture_basisu', 'ktxdecompress'],
]);

/** Refuses a file that requires an unsupported extension, and warns of each that it only uses. */
export function checkExtensions(used: readonly string[], required: readonly string[], warnings: Set<string>): void {
  const lacking = required.find((name) => !SUPPORTED.has(name));
  if (lacking !== undefined) {
    const command = CONVERSIONS.get(lacking);
    const advice = command ? `Convert it with \`gltf-transform ${command}\`.` : 'Export it without that extension.';
    throw new AshlarError(
      'unsupported-extension',
      `The model requires the extension ${quote(lacking)}, which is not supported. ${advice}`,
    );
  }
  for (const name of used) {
    if (!SUPPORTED.has(name)) warnings.add(`The extension ${quote(name)} is not supported and has no effect.`);
  }
}
