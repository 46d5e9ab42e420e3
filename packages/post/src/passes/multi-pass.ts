import type { PassBuilder, RenderGraph } from '@ashlar/graph';
import { fuse } from '../fusion/fuse.ts';
import type { MultiPassFrame, MultiPassProcessor } from '../processor.ts';
import type { ChainBuilder } from './chain-builder.ts';
import { WORKING_FORMAT } from './picture.ts';

export interface Health {
  readonly hasFailed: boolean;
  fail(thrown: unknown): void;
}

/**
 * Declares a user's passes inside one of ours, so that the graph takes them all back if the user throws. Ours runs
 * after them, and only in a frame in which one of them has thrown: it hands the picture on as it was.
 */
export function addMultiPass(chain: ChainBuilder, processor: MultiPassProcessor, health: Health): void {
  const { device, graph, picture } = chain;
  const [width, height] = picture.size;
  const color = chain.color();
  const distance = processor.needsDepth ? chain.distance() : undefined;
  const name = chain.uniqueName(processor.name);

  const result = graph.addPass(`${name} (fallback)`, (builder) => {
    const output = builder.createTexture(`${name} output`, { size: picture.size, format: WORKING_FORMAT });
    const frame = { device, graph: guardedGraph(graph, name, health), width, height, color, distance, output };
    const written = processor.addPasses(frame);
    if (written?.name !== output.name || written.version === 0) {
      throw new Error('addPasses must return the handle that its last pass.write() of frame.output gave.');
    }
    const pass = chain.kernelPass(builder, {}, () => health.hasFailed);
    const postOutput = pass.output(written, 'storage');
    pass.run(fuse([], WORKING_FORMAT), picture.size, { postOutput });
    return postOutput;
  });
  chain.continueFrom(result);
}

function guardedGraph(graph: RenderGraph, owner: string, health: Health): MultiPassFrame['graph'] {
  const guarded = (builder: PassBuilder): PassBuilder => ({
    ...builder,
    record: (recorder) =>
      builder.record((context) => {
        try {
          if (!health.hasFailed) recorder(context);
        } catch (thrown) {
          health.fail(thrown);
        }
      }),
  });
  return {
    addPass: (name, setUp) => graph.addPass(`${owner}: ${name}`, (builder) => setUp(guarded(builder))),
    importBuffer: (name, buffer) => graph.importBuffer(name, buffer),
    importTexture: (name, texture) => graph.importTexture(name, texture),
    historyBuffer: (name, descriptor) => graph.historyBuffer(`${owner}: ${name}`, descriptor),
    historyTexture: (name, descriptor) => graph.historyTexture(`${owner}: ${name}`, descriptor),
  };
}
