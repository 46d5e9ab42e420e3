import { RASTERIZERS } from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import { camera, columns, expectColumns, GLASS_ON_WHITE, ORDER, start } from './event-fixtures.ts';
import { device, shoot } from './fixtures.ts';
import { GREEN, RED, WHITE } from './pictures.ts';

const module = device.createShaderModule({
  code: `
    override DEPTH: f32;
    @vertex fn cover(@builtin(vertex_index) at: u32) -> @builtin(position) vec4f {
      return vec4(f32(at & 1) * 4 - 1, f32(at >> 1) * 4 - 1, DEPTH, 1);
    }
    @fragment fn white() -> @location(0) vec4f { return vec4(1); }

    @group(0) @binding(0) var depth: texture_depth_2d;
    @group(0) @binding(1) var color: texture_storage_2d<rgba8unorm, write>;
    @compute @workgroup_size(8, 8) fn whitenSky(@builtin(global_invocation_id) at: vec3u) {
      if textureLoad(depth, at.xy, 0) == 0 { textureStore(color, at.xy, vec4(1)); }
    }`,
});

/** A render pass that covers the picture with white at a z of the world. */
const whiteSheet = (z, depthWriteEnabled = true) =>
  function addSheet({ addPass }) {
    const projection = camera.getProjectionMatrix(1);
    const constants = { DEPTH: projection[10] * (z - 10) + projection[14] };
    addPass('sheet', (pass, { color, colorFormat, depth }) => {
      for (const handle of [color, depth]) pass.write(handle, 'attachment');
      const pipeline = device.createRenderPipeline({
        layout: 'auto',
        vertex: { module, constants },
        fragment: { module, targets: [{ format: colorFormat }] },
        depthStencil: { format: 'depth32float', depthCompare: 'greater-equal', depthWriteEnabled },
      });
      pass.record((context) => {
        const render = context.render({
          colorAttachments: [{ view: context.view(color), loadOp: 'load', storeOp: 'store' }],
          depthStencilAttachment: { view: context.view(depth), depthLoadOp: 'load', depthStoreOp: 'store' },
        });
        render.setPipeline(pipeline);
        render.draw(3);
      });
    });
  };

describe("a listener's pass", () => {
  describe.for([...RASTERIZERS.map((rasterizer) => ({ rasterizer })), { samplingMode: 'ogss' }])(
    'with %j',
    (options) => {
      test.for([
        ['start', 1, false, [RED, GREEN, GLASS_ON_WHITE, WHITE]],
        ['afterSetup', 1, true, [WHITE, WHITE, WHITE, WHITE]],
        ['beforeEntities', 1, false, [WHITE, GREEN, GLASS_ON_WHITE, WHITE]],
        ['afterEntities', 1, false, [WHITE, WHITE, GLASS_ON_WHITE, WHITE]],
        ['beforeDebugRender', 1, true, [WHITE, WHITE, WHITE, WHITE]],
        ['beforeDebugRender', -1, true, [RED, GREEN, GLASS_ON_WHITE, WHITE]],
        ['afterTranslucent', 1, false, [WHITE, WHITE, WHITE, WHITE]],
        ['last', -1, false, [RED, GREEN, WHITE, WHITE]],
        ['end', -1, true, [RED, GREEN, WHITE, WHITE]],
      ])('in %s, at z = %i, writing depth: %s', async ([name, z, writesDepth, colors]) => {
        const { renderer, events } = await start({ ...options, initialQueueCapacity: 1 });
        events[name].on(whiteSheet(z, writesDepth));
        expectColumns(await shoot(renderer, columns(), camera), colors);
      });
    },
  );

  test('can be a compute pass that reads the depth, and twice the same; picks still work', async () => {
    const [{ renderer, events }, scene] = [await start(), columns()];
    const pipeline = device.createComputePipeline({ layout: 'auto', compute: { module } });
    const whitenSky = (pass, { width, height, color, depth }) => {
      const handles = [pass.read(depth, 'sampled'), pass.write(color, 'storage')];
      pass.record((context) => {
        const entries = handles.map((handle, binding) => ({ binding, resource: context.view(handle) }));
        const compute = context.compute();
        compute.setPipeline(pipeline);
        compute.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
        compute.dispatchWorkgroups(width / 8, height / 8);
      });
    };
    for (const _ of [0, 1]) events.beforeEntities.on(({ addPass }) => addPass('sky', whitenSky));
    expectColumns(await shoot(renderer, scene, camera), [RED, GREEN, GLASS_ON_WHITE, WHITE]);
    const { compileCount } = renderer.graph;
    renderer.render(scene, camera);
    expect(renderer.graph.compileCount).toBe(compileCount);
    for (const index of [0, 1]) expect((await renderer.pick(16 * index + 8, 8)).object).toBe(scene.children[index]);
  });

  test('is the only thing that costs passes', async () => {
    const [{ renderer, events }, scene] = [await start(), columns()];
    const passes = async () => {
      await shoot(renderer, scene, camera);
      return Object.keys((await renderer.getStats()).passes);
    };
    const plain = await passes();
    expect(plain.join()).not.toMatch(/(ex|im)port depth|entities|what is behind/);
    for (const name of ORDER) events[name].on(() => {});
    expect(await passes()).toEqual(plain);
    const off = events.last.on(whiteSheet(0, false));
    expect(await passes()).toContain('last: sheet');
    off();
    expect(await passes()).toEqual(plain);
  });
});
