export interface Layer {
  /** The packages that it may import, and with them all that those may. Only ones listed earlier count. */
  readonly on: readonly string[];
  /**
   * Where it may import Node's modules, if anywhere. `'entry'` is code that is reached only through the export
   * `./node` or a `node` condition in package.json, so that a browser's bundle never holds it.
   */
  readonly node?: 'anywhere' | 'entry';
}

export const SCOPE = '@ashlar/';

/** By package name without the scope, from the bottom up. */
export const LAYERS: ReadonlyMap<string, Layer> = new Map<string, Layer>([
  ['core', { on: [] }],
  ['wgsl', { on: ['core'] }],
  ['graph', { on: ['core'] }],
  // Packed layouts are written once, in WGSL, and mesh takes them from there.
  ['mesh', { on: ['wgsl'], node: 'entry' }],
  ['net', { on: ['core'], node: 'entry' }],
  ['headless', { on: ['core'], node: 'anywhere' }],
  ['blit', { on: ['graph', 'wgsl'] }],
  ['post', { on: ['graph', 'wgsl'] }],
  ['hud', { on: ['blit'] }],
  ['blocks', { on: ['mesh'], node: 'entry' }],
  ['formats', { on: ['mesh', 'blocks'], node: 'entry' }],
  ['renderer', { on: ['graph', 'wgsl', 'mesh', 'post', 'hud'] }],
  ['stage', { on: ['renderer', 'formats', 'net'], node: 'entry' }],
  ['examples', { on: ['stage'] }],
  ['viewer', { on: ['stage'] }],
  ['cli', { on: ['stage', 'viewer', 'headless'], node: 'anywhere' }],
  ['testing', { on: ['headless'], node: 'anywhere' }],
  ['docs', { on: ['testing'], node: 'anywhere' }],
  ['release', { on: ['testing'], node: 'anywhere' }],
  ['bench', { on: ['viewer', 'testing'], node: 'anywhere' }],
]);

export function layerOf(packageName: string): Layer | undefined {
  return packageName.startsWith(SCOPE) ? LAYERS.get(packageName.slice(SCOPE.length)) : undefined;
}

/** The full names of all that a package may import. Going down the list once means that no cycle can be allowed. */
export function packagesBelow(packageName: string): string[] {
  const reached = new Set([packageName]);
  const below: string[] = [];
  for (const [name, { on }] of [...LAYERS].reverse()) {
    if (!reached.has(SCOPE + name)) continue;
    if (SCOPE + name !== packageName) below.unshift(SCOPE + name);
    for (const lower of on) reached.add(SCOPE + lower);
  }
  return below;
}
