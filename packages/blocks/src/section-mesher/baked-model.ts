import { QuadEmitter, QuadMesh, type QuadView } from '@ashlar/mesh';
import { raiseLightmap, type SectionPacker } from '@ashlar/mesh/internal';
import { type ModelSpec, NO_TINT, OPAQUE, type StateTraits } from '../models/model-spec.ts';
import { EPSILON, type Rect, WHOLE_FACE } from '../models/rects.ts';
import { covers, cullingOf, type Shape } from '../models/shape.ts';
import { sidesThatShow } from '../sight/seen-sides.ts';
import { ALL_FACES } from '../world/cells.ts';
import { OCCLUDES, OPEN } from './corners.ts';
import { type Blend, blendAt, planesOf } from './light-weights.ts';

/** Takes the place of a face for a quad that no neighbour hides. */
export const NEVER_CULLED = 6;

/** A 256th of a sprite. */
const UV_EPSILON = 2 ** -16;

/** A quad with all that can be worked out before its place is known. */
export interface ReadyQuad {
  readonly template: number;
  readonly cullFace: number;
  /** What a neighbour must cover to hide it. */
  readonly cullRect: Rect;
  /** From `sidesThatShow`. */
  readonly sides: number;
  /** By vertex. */
  readonly blends: readonly Blend[];
  readonly planes: number;
  readonly occluded: boolean;
  /** Only a parallelogram keeps its shape and its picture when split along the other diagonal. */
  readonly flippable: boolean;
  readonly tint: number;
}

/** A model made ready for one packer. */
export class BakedModel {
  readonly traits: StateTraits;
  readonly shape: Shape;
  readonly quads: ReadyQuad[] = [];
  /** The group whose blocks hide its faces, if it joins one. */
  readonly group: string | undefined;
  /** `OPEN` and `OCCLUDES`. */
  readonly sample: number;
  /** The id of its fluid, or 0. */
  readonly fluid: number;
  /** Whether a fluid beside it keeps its level rather than sloping down. */
  readonly holdsFluid: boolean;
  /** Its fluid's quads, by face and corner heights, as they come up. */
  readonly fluidQuads = new Map<number, ReadyQuad[]>();
  readonly #packer: SectionPacker;

  constructor({ traits, shape, mesh }: ModelSpec, packer: SectionPacker) {
    this.#packer = packer;
    this.traits = traits;
    this.shape = shape;
    QuadMesh.decode(mesh).outputTo(this.emitterInto(this.quads, traits.tints));
    this.group = (traits.joins ?? shape.hasTranslucent) ? traits.group : undefined;
    const isDense = shape.drawn.whole === ALL_FACES && traits.opacity > 0 && !shape.hasTranslucent;
    const occludes = (shape.solid.whole === ALL_FACES || isDense) && traits.emission === 0;
    this.sample = (traits.opacity < OPAQUE ? OPEN : 0) | (occludes ? OCCLUDES : 0);
    this.fluid = traits.fluid?.id ?? 0;
    this.holdsFluid = traits.opacity === OPAQUE || shape.drawn.rects.some((rects) => rects.length > 0);
  }

  /** Whether this block, lying beyond the quad's cull face, hides a quad of `owner`. */
  hides({ cullFace, cullRect }: ReadyQuad, owner: BakedModel): boolean {
    const alike = this.group !== undefined && this.group === owner.group;
    return covers(alike ? this.shape.drawn : this.shape.solid, cullFace ^ 1, cullRect);
  }

  /** An emitter that bakes quads for this block and adds them to a list. */
  emitterInto(quads: ReadyQuad[], tints: readonly number[]): QuadEmitter {
    const { emission, leastLight, renderLayer } = this.traits;
    const emitter = new QuadEmitter((quad) => {
      const culling = cullingOf(quad);
      const occlusion = quad.ambientOcclusion();
      const blends = [0, 1, 2, 3].map((vertex) => blendAt(quad, vertex));
      quads.push({
        template: this.#packer.intern(quad, renderLayer),
        cullFace: culling?.face ?? NEVER_CULLED,
        cullRect: culling?.rect ?? WHOLE_FACE,
        sides: sidesThatShow(quad),
        blends,
        planes: planesOf(blends),
        occluded: occlusion === 'default' ? emission === 0 : occlusion,
        flippable: isParallelogram(quad),
        tint: tints[quad.tintIndex()] ?? NO_TINT,
      });
    });
    // A block is lit by at least its own light, though the cells around it have one level less.
    return emitter.pushTransform((quad) => {
      for (let vertex = 0; vertex < 4; vertex++) {
        quad.lightmap(vertex, raiseLightmap(quad.lightmap(vertex), emission, leastLight));
      }
      return true;
    });
  }
}

function isParallelogram(quad: QuadView): boolean {
  const isLinear = (value: (vertex: number) => number, tolerance: number): boolean =>
    Math.abs(value(0) + value(2) - value(1) - value(3)) < tolerance;
  return (
    [0, 1, 2].every((axis) => isLinear((vertex) => quad.posByIndex(vertex, axis), EPSILON)) &&
    isLinear((vertex) => quad.u(vertex), UV_EPSILON) &&
    isLinear((vertex) => quad.v(vertex), UV_EPSILON)
  );
}
