// Has deepslate turn a file into a tree of tags, and no more: no block is unpacked.
import { readFile } from 'node:fs/promises';
import { NbtFile, NbtRegion } from 'deepslate/nbt';

const file = process.argv[2];
const bytes = new Uint8Array(await readFile(file));
if (file.endsWith('.mca')) NbtRegion.read(bytes).map((chunk) => chunk.getRoot());
else NbtFile.read(bytes);
