export { checkProcessor } from './check-processor.ts';
