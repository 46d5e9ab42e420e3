/**
 * A triangle mesh's levels of detail, from `geometry.buildHierarchy()`. It is plain data that survives `structuredClone`,
 * but what it holds is Ashlar's own and may change: to keep one from release to release, bake the model.
 */
export interface ClusterHierarchy {
  /** Of its contents. One that this release does not know is refused with `unsupported-version`. */
  readonly layoutVersion: number;
}
