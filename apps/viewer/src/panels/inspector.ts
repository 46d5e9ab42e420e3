import type { BlockWorld } from '@ashlar/blocks';
import { vec3d } from '@ashlar/core/internal';
import { Lines, Mesh, type Picked, Points } from '@ashlar/renderer';
import { type Fact, formatCount, showFacts } from '../elements.ts';
import type { Point } from '../exhibit.ts';
import { page } from '../page.ts';
import type { Viewport } from '../viewport/viewport.ts';

const OUTLINE_COLOR = '#ffd27a';
/** In CSS pixels. */
const OUTLINE_WIDTH = 2;

/** Describes and outlines what the user has picked. */
export class Inspector {
  readonly #viewport: Viewport;
  #picked: Picked | undefined;

  constructor(viewport: Viewport) {
    this.#viewport = viewport;
    viewport.shown.on(() => this.show(undefined));
    viewport.renderer.events.beforeDebugRender.on(({ consumers, scene }) => {
      if (!this.#picked || scene !== viewport.exhibit.scene) return;
      const corners = cornersOf(this.#picked);
      const width = Math.max(OUTLINE_WIDTH * viewport.renderer.frameBuffer.pixelRatio, 1);
      const style = { color: OUTLINE_COLOR, width };
      for (const [at, corner] of corners.entries()) consumers.line(corner, corners[(at + 1) % 3], style);
    });
    page.pivot.addEventListener('click', () => this.pivot());
    page.closeInspector.addEventListener('click', () => {
      this.show(undefined);
      page.canvas.focus();
    });
    page.canvas.addEventListener('keydown', ({ key }) => key === 'Escape' && this.show(undefined));
  }

  show(picked: Picked | undefined): void {
    if (picked === this.#picked) return;
    const { renderer, exhibit } = this.#viewport;
    this.#picked = picked;
    renderer.picked = picked;
    page.inspector.hidden = !picked;
    const world = exhibit.site?.mesher.world;
    if (picked?.block && world) showFacts(page.picked, blockFacts(world, picked.block, picked));
    else showFacts(page.picked, picked ? shapeFacts(picked) : []);
    this.#viewport.redraw();
  }

  /** Turns the camera to what is picked, so that it orbits that. */
  pivot(): void {
    const { eye } = this.#viewport.navigation.pose;
    if (this.#picked) this.#viewport.moveCamera({ eye, target: this.#picked.position.toArray() });
  }
}

function blockFacts(world: BlockWorld, block: Point, { face }: Picked): Fact[] {
  const { name, properties } = world.getBlock(...block);
  const states = Object.entries(properties).map(([property, value]) => `${property}=${value}`);
  const state: Fact[] = states.length > 0 ? [['State', states.join(', ')]] : [];
  return [['Block', name], ...state, ['At', block.join(', ')], ['Face', face ?? '']];
}

function shapeFacts({ object, triangle, position }: Picked): Fact[] {
  // Each line and point is drawn as two triangles.
  const stroke = object instanceof Lines ? 'Line' : object instanceof Points ? 'Point' : undefined;
  const among = object instanceof Mesh ? ` of ${formatCount(object.geometry.triangleCount)}` : '';
  const rounded = position
    .toArray()
    .map((value) => Number(Math.abs(value) < 100 ? value.toPrecision(4) : value.toFixed(2)));
  return [
    ['Object', object.name || 'Unnamed'],
    stroke ? [stroke, formatCount(triangle >> 1)] : ['Triangle', formatCount(triangle) + among],
    ['At', rounded.join(', ')],
  ];
}

/** In the world. Only the GPU knows where a deformed mesh's corners are, so that gives none. */
function cornersOf({ object, triangle }: Picked): Float64Array[] {
  if (!(object instanceof Mesh) || object.skin || object.morphWeights.some(Boolean)) return [];
  const { positions, indices } = object.geometry;
  return [0, 1, 2].map((corner) => {
    const vertex = indices ? indices[3 * triangle + corner] : 3 * triangle + corner;
    return vec3d.transformMat4(positions.subarray(3 * vertex, 3 * vertex + 3), object.getWorldMatrix());
  });
}
