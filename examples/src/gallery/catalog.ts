export interface Example {
  /** Of its file, its thumbnail and its page: `?example=name`. */
  readonly name: string;
  readonly title: string;
  readonly about: string;
  /** The page of the manual that explains it, and links to it. */
  readonly manual: string;
}

export const EXAMPLES: readonly Example[] = [
  { name: 'first-picture', title: 'A first picture', about: 'A box on a floor, in the sun.', manual: 'scenes.md' },
  { name: 'custom-block', title: 'A custom block', about: 'A pipe that joins its neighbours.', manual: 'blocks.md' },
  {
    name: 'post-processor',
    title: 'A post-processor in WGSL',
    about: 'Ink lines, found from depth.',
    manual: 'post.md',
  },
  {
    name: 'vertex-controller',
    title: 'A vertex controller in WGSL',
    about: 'Ripples that never leave the GPU.',
    manual: 'deformation.md',
  },
  {
    name: 'world-event',
    title: 'A world render event',
    about: 'Lines drawn into the frame, behind and before a ball.',
    manual: 'events.md',
  },
  { name: 'hud-mods', title: 'HUD mods', about: 'Three mods that know nothing of each other.', manual: 'hud.md' },
  { name: 'mirror', title: 'A mirror', about: 'A render target and a clipping plane.', manual: 'frame-buffer.md' },
  {
    name: 'offscreen',
    title: 'In a worker',
    about: 'An OffscreenCanvas, drawn off the main thread.',
    manual: 'frame-buffer.md',
  },
  {
    name: 'graph-alone',
    title: 'The graph alone',
    about: 'Trails from a history texture, with no renderer.',
    manual: 'graph.md',
  },
  {
    name: 'hud-over-three',
    title: 'The HUD over three.js',
    about: "One canvas and one device, shared with three.js's WebGPU renderer.",
    manual: 'hud.md',
  },
];
