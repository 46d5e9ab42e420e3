import { isMainThread } from 'node:worker_threads';

type Variables = Readonly<Record<string, string>>;

/** The system's drivers without Mesa's lavapipe, which Dawn rejects with a warning. */
export const SYSTEM_DRIVERS: Variables = { VK_LOADER_DRIVERS_DISABLE: '*lvp*' };

/** One driver alone, without the layers that the system's drivers add to every program. */
export function softwareDriver(manifest: string): Variables {
  // Loaders before 1.3.207 know only the second name.
  return { VK_DRIVER_FILES: manifest, VK_ICD_FILENAMES: manifest, VK_LOADER_LAYERS_DISABLE: '~implicit~' };
}

/**
 * The Vulkan loader takes its settings from the environment alone. The main thread puts it back as it was, or child
 * processes would inherit them. A worker does not: its siblings may be starting Dawn at the same moment.
 */
export function withVariables<Result>(variables: Variables, run: () => Result): Result {
  const before = isMainThread ? Object.keys(variables).map((name) => [name, process.env[name]] as const) : [];
  Object.assign(process.env, variables);
  try {
    return run();
  } finally {
    for (const [name, value] of before) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    }
  }
}
