export { srgbWord } from './color.ts';
export { memoize } from './memoize.ts';
export { messageOf, report } from './report.ts';
export { withoutComments } from './user-shader/comments.ts';
export { compileUserShader, type UserShader } from './user-shader/compile.ts';
export { type Declaration, declarationsOf, prefixed, reachable, textOf } from './user-shader/declarations.ts';
export { ParameterBlock } from './user-shader/parameters.ts';
export { toTriple } from './vector3.ts';
