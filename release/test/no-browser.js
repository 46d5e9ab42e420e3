// Loaded before a command, so that it finds no installed browser to take a software driver from.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const { existsSync } = fs;
fs.existsSync = (path) => !/^\/(usr|opt)\/.*(chrom|msedge)/.test(path) && existsSync(path);
syncBuiltinESMExports();
