import { badPly } from '../errors.ts';
import { createBudget } from '../limits.ts';
import type { Reading } from '../reading.ts';
import type { Header, Property } from './header.ts';
import { Scanner } from './scanner.ts';

const ROWS_BETWEEN_PAUSES = 2 ** 14;

/** One property of every row of an element. */
export interface Column extends Property {
  values: Float32Array | Float64Array;
  /** Only for a list: where each row's values start, and last where they end. */
  readonly starts?: Uint32Array;
}

export type Columns = ReadonlyMap<string, Column>;

/** By element and then by property. Only the properties that `isWanted` are kept. */
export async function readColumns(
  bytes: Uint8Array,
  header: Header,
  isWanted: (property: string) => boolean,
  reading: Reading,
): Promise<ReadonlyMap<string, Columns>> {
  const scanner = new Scanner(bytes, header);
  const pause = reading.step(0.8);
  const spend = createBudget('geometryBytes');
  const allocate = ({ type }: Property, length: number): Column['values'] => {
    const Values = type.endsWith('Int32') || type === 'Uint32' || type === 'Float64' ? Float64Array : Float32Array;
    spend(length * Values.BYTES_PER_ELEMENT);
    return new Values(length);
  };
  const readList = ({ type, lengthType = type }: Property, row: number, column?: Column): void => {
    const length = scanner.next(lengthType);
    if (!(Number.isInteger(length) && length >= 0)) throw badPly(`A list has a length of ${length}`);
    scanner.expect(length);
    const start = column?.starts?.[row] ?? 0;
    if (column && start + length > column.values.length) {
      const { values } = column;
      column.values = allocate(column, Math.max(start + length, 2 * values.length));
      column.values.set(values);
    }
    for (let at = start; at < start + length; at++) {
      const value = scanner.next(type);
      if (column) column.values[at] = value;
    }
    if (column?.starts) column.starts[row + 1] = start + length;
  };

  const elements = new Map<string, Columns>();
  for (const { name, count, properties } of header.elements) {
    if (properties.length === 0) continue;
    scanner.expect(count * properties.length);
    const columns = properties.map((property): Column | undefined => {
      if (!isWanted(property.name)) return undefined;
      if (!property.lengthType) return { ...property, values: allocate(property, count) };
      return { ...property, values: allocate(property, 3 * count), starts: new Uint32Array(count + 1) };
    });
    for (let row = 0; row < count; row++) {
      for (let at = 0; at < properties.length; at++) {
        const column = columns[at];
        if (properties[at].lengthType) readList(properties[at], row, column);
        else if (column) column.values[row] = scanner.next(column.type);
        else scanner.next(properties[at].type);
      }
      scanner.endRow();
      if (row % ROWS_BETWEEN_PAUSES === 0) await pause(scanner.share);
    }
    elements.set(name, new Map(columns.flatMap((column) => (column ? [[column.name, column]] : []))));
  }
  scanner.finish(reading.warnings);
  return elements;
}
