import type { RequestListener } from 'node:http';
import type { LiveLimits } from './limits.ts';

/** Where a live world is served, and to whom. */
export interface LiveServerOptions {
  /** What viewers call the world. */
  readonly name?: string;
  /** The address to bind to. Default `'127.0.0.1'`. */
  readonly host?: string;
  /** Default 0, which takes any free one. */
  readonly port?: number;
  /** What a client must give in its URL's query: 16 characters or more. Default: 128 random bits. */
  readonly token?: string;
  /** Other sites whose pages may connect, such as `'http://localhost:5173'`. They too need the token. */
  readonly origins?: readonly string[];
  /** Those that differ from the defaults. */
  readonly limits?: Partial<LiveLimits>;
  /** Answers plain HTTP requests whose Host is the server's own. Default: 404 to all. */
  readonly onRequest?: RequestListener;
}
