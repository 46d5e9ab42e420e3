import { AshlarError } from '@ashlar/core';
import { FusibleEffect } from './effect.ts';
import type { Processor } from './installation.ts';
import { checkNameAndStage, type PostProcessor } from './processor.ts';

/** Keeps a chain well within the passes that a graph allows. */
const MAX_PROCESSORS = 256;

/** Refuses what cannot join a chain that holds `others`. */
export function checkProcessor(processor: PostProcessor, others: ReadonlySet<PostProcessor>): Processor {
  if (others.has(processor)) {
    const problem = `The post-processor "${processor.name}" is already in the chain.`;
    throw new AshlarError('duplicate-processor', `${problem} To run it twice, make a second one.`);
  }
  if (others.size >= MAX_PROCESSORS) {
    throw new AshlarError('too-many-processors', `A chain holds ${MAX_PROCESSORS} post-processors. Remove some first.`);
  }
  if (processor instanceof FusibleEffect) return processor;
  if (
    typeof processor !== 'object' ||
    !processor ||
    !('addPasses' in processor) ||
    typeof processor.addPasses !== 'function'
  ) {
    const given =
      typeof processor === 'function'
        ? 'A function'
        : typeof processor === 'object' && processor
          ? 'The object'
          : String(processor);
    const advice = 'Give an effect, such as the result of bloom(), or an object with a name and addPasses().';
    throw new AshlarError('bad-processor', `${given} is not a post-processor. ${advice}`);
  }
  checkNameAndStage(processor.name, processor.stage ?? 'display');
  return processor;
}
