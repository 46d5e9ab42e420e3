import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { launchChromium } from '@ashlar/testing';
import { fetchedBytes, ROOT } from './fetched-bytes.ts';

/** The README's picture from three.js: a lit box. */
function threeExample(entry: string, renderer: string): string {
  return `import * as THREE from '${entry}';
    const renderer = new THREE.${renderer}({ canvas: document.querySelector('canvas') });
    await renderer.init?.();
    const box = new THREE.Mesh(new THREE.BoxGeometry(), new THREE.MeshStandardMaterial({ color: '#d9734a' }));
    const scene = new THREE.Scene().add(box, new THREE.DirectionalLight(), new THREE.HemisphereLight());
    const camera = new THREE.PerspectiveCamera();
    camera.position.set(1.5, 1.2, 2);
    camera.lookAt(0, 0, 0);
    renderer.render(scene, camera);`;
}

/** The README's first block of TypeScript. */
export async function firstExample(): Promise<string> {
  return /^```ts.*\n([^`]*)/m.exec(await readFile(join(ROOT, 'README.md'), 'utf8'))?.[1] ?? '';
}

/** Measures and prints the gzipped bytes that a page fetches before its first picture, by library. */
export async function benchBundle(): Promise<Record<string, number>> {
  const examples = {
    Ashlar: await firstExample(),
    'three.js, WebGL': threeExample('three', 'WebGLRenderer'),
    'three.js, WebGPU': threeExample('three/webgpu', 'WebGPURenderer'),
  };
  const browser = await launchChromium();
  const figures: Record<string, number> = {};
  try {
    for (const [name, code] of Object.entries(examples)) {
      figures[name] = await fetchedBytes(browser, code);
      console.log(`${name}: ${(figures[name] / 1000).toFixed(1)} kB gzipped before a first picture`);
    }
  } finally {
    await browser.close();
  }
  return figures;
}
