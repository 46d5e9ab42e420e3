export { messageOf, report } from './report.ts';
export { compileUserShader, type UserShader } from './user-shader/compile.ts';
export { ParameterBlock } from './user-shader/parameters.ts';
export { toTriple } from './vector3.ts';
