// Run with --eval in a project: imports the modules that its arguments name, and prints what that changed.
const globals = new Set(Reflect.ownKeys(globalThis));
const state = () => JSON.stringify([process.env, process.eventNames()]);
const before = state();
for (const name of process.argv.slice(1)) await import(name);
const resources = process.getActiveResourcesInfo().filter((kind) => !/^(FSReq|CloseReq)/.test(kind));
// Node defines these for itself, when its classes for HTTP are first touched.
const added = Reflect.ownKeys(globalThis).filter((key) => !globals.has(key) && !String(key).includes('undici'));
console.log(JSON.stringify({ globals: added.map(String), resources, changedProcess: state() !== before }));
