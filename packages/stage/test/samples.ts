export const node = (name, fields) => ({
  ...{ name, position: [0, 0, 0], quaternion: [0, 0, 0, 1], scale: [1, 1, 1], parts: [], children: [] },
  ...fields,
});

export const track = (property, interpolation, times, values, id = 0) => ({
  ...{ node: id, property, interpolation },
  ...{ times: Float32Array.from(times), values: Float32Array.from(values) },
});
