export { isZip } from './archive/zip.ts';
export { type Find, listRegions, type Survey, surveyFiles } from './survey.ts';
