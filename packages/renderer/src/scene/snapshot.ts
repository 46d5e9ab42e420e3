/**
 * A frozen copy of some properties, and of the colours and pairs among them. They are read when a frame needs them, by
 * when their owner may have filled the same array with something else.
 */
export function snapshotOf<Properties extends object>(properties: Properties): Properties {
  const entries = Object.entries({ ...properties }).map(([name, value]) => {
    const isList = Array.isArray(value) || ArrayBuffer.isView(value);
    return [name, isList ? Array.from(value as ArrayLike<unknown>) : value];
  });
  return Object.freeze(Object.fromEntries(entries));
}
