// The package's main entry does not load in Node, and its ES module has no types of its own.
declare module 'wgsl_reflect/wgsl_reflect.module.js' {
  export class WgslReflect {
    constructor(code: string);
    readonly structs: readonly {
      readonly name: string;
      readonly size: number;
      readonly members: readonly { readonly name: string; readonly offset: number; readonly type: { name: string } }[];
    }[];
  }
}
