import type { State } from './block-types.ts';

/** Remembers results by the properties that `make` has looked at, so that states which differ only in others share one. */
export function byPropertiesRead<Result>(make: (state: State) => Result): (state: State) => Result {
  const read: string[] = [];
  const made = new Map<string, Result>();
  const keyOf = (state: State): string => read.map((property) => state[property]).join();
  const watcher: ProxyHandler<State> = {
    get(state, property: string) {
      if (!read.includes(property)) {
        read.push(property);
        made.clear();
      }
      return state[property];
    },
  };
  return (state) => {
    const known = made.get(keyOf(state));
    if (known) return known;
    const result = make(new Proxy(state, watcher));
    made.set(keyOf(state), result);
    return result;
  };
}
