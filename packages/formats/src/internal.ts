export { findResource } from './archive/find-resource.ts';
export { readContent } from './file-content.ts';
export { isZip } from './signature.ts';
export { type Find, listRegions, type Survey, surveyFiles } from './survey.ts';
