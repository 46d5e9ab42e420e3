export type BindingKind = 'uniform' | 'read-only-storage' | 'storage' | 'texture' | 'storage-texture' | 'sampler';

/** A linked shader. */
export interface Shader<Binding extends string = string> {
  readonly label: string;
  readonly code: string;
  /** All in group 0, numbered in this order. */
  readonly bindings: readonly (readonly [name: Binding, kind: BindingKind])[];
  /** The names of its pipeline-overridable constants. */
  readonly overrides: readonly string[];
}
