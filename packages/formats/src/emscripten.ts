import { decodeBase64 } from './bytes/text.ts';

/** The part of Emscripten's module options that is used here. */
export interface EmscriptenOptions {
  instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): object;
  locateFile(path: string): string;
  print(line: string): void;
  printErr(line: string): void;
}

/**
 * Compiles a decoder once and starts it anew for each job. WebAssembly's memory never shrinks, and a bad file can
 * leave it corrupt; a fresh instance has neither trouble. What it prints goes to `log`.
 */
export function emscriptenStarter<Module>(
  factory: (options: EmscriptenOptions) => Promise<Module>,
  base64: string,
): (log?: (line: string) => void) => Promise<Module> {
  let compiling: Promise<WebAssembly.Module> | undefined;
  return async (log = () => {}) => {
    compiling ??= WebAssembly.compile(decodeBase64(base64));
    const compiled = await compiling;
    return new Promise((resolve, reject) => {
      const instantiateWasm: EmscriptenOptions['instantiateWasm'] = (imports, receive) => {
        WebAssembly.instantiate(compiled, imports).then(receive).catch(reject);
        return {};
      };
      // Nothing is fetched, but without `locateFile` the decoder builds a URL, which fails in some bundles.
      factory({ instantiateWasm, locateFile: (path) => path, print: log, printErr: log }).then(resolve, reject);
    });
  };
}
