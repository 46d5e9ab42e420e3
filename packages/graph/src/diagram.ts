import { findDependencies, neededPasses } from './schedule/dependencies.ts';
import { hasContents, type Resource, type Structure, versionKey } from './structure.ts';

interface DiagramNode {
  readonly id: string;
  readonly label: string;
  readonly role: 'pass' | 'dropped' | 'resource';
}

interface Diagram {
  readonly nodes: readonly DiagramNode[];
  readonly edges: readonly (readonly [from: string, to: string])[];
}

const DOT_STYLES = { pass: 'shape=box', dropped: 'shape=box, style=dashed', resource: 'shape=ellipse' } as const;

export function toMermaid(structure: Structure): string {
  const { nodes, edges } = describe(structure);
  return indentUnder('flowchart LR', [
    ...nodes.map(({ id, label, role }) =>
      role === 'resource' ? `${id}([${mermaidString(label)}])` : `${id}[${mermaidString(label)}]`,
    ),
    ...edges.map(([from, to]) => `${from} --> ${to}`),
    ...nodes.filter(({ role }) => role === 'dropped').map(({ id }) => `style ${id} stroke-dasharray: 4 4`),
  ]);
}

export function toDot(structure: Structure): string {
  const { nodes, edges } = describe(structure);
  const body = indentUnder('digraph frame {', [
    'rankdir=LR;',
    ...nodes.map(({ id, label, role }) => `${id} [label=${dotString(label)}, ${DOT_STYLES[role]}];`),
    ...edges.map(([from, to]) => `${from} -> ${to};`),
  ]);
  return `${body}}\n`;
}

/** A node for each pass and each version of a resource. Nothing is ordered, so that a cycle can be looked at. */
function describe(structure: Structure): Diagram {
  const needed = neededPasses(structure, findDependencies(structure));
  const nodes = new Map<string, DiagramNode>();
  const edges: [string, string][] = [];

  function versionNode(resource: number, version: number): string {
    const id = `r${versionKey(resource, version)}`;
    nodes.set(id, { id, label: versionLabel(structure.resources[resource], version), role: 'resource' });
    return id;
  }

  structure.passes.forEach(({ name, reads, writes }, index) => {
    const id = `p${index}`;
    nodes.set(
      id,
      needed.has(index) ? { id, label: name, role: 'pass' } : { id, label: `${name} (dropped)`, role: 'dropped' },
    );
    const inputs = new Set(reads.map(({ resource, version }) => versionNode(resource, version)));
    for (const { resource, version } of writes) {
      if (hasContents(structure.resources[resource], version - 1)) inputs.add(versionNode(resource, version - 1));
    }
    const outputs = writes.map(({ resource, version }) => versionNode(resource, version));
    for (const input of inputs) if (!outputs.includes(input)) edges.push([input, id]);
    for (const output of outputs) edges.push([id, output]);
  });
  return { nodes: [...nodes.values()], edges };
}

function versionLabel({ name, origin }: Resource, version: number): string {
  return origin === 'transient' ? `${name} v${version}` : `${name} v${version} (${origin})`;
}

function indentUnder(heading: string, lines: readonly string[]): string {
  return `${[heading, ...lines].join('\n  ')}\n`;
}

/**
 * Mermaid reads HTML, Markdown and directives inside quotes, so all but plain text becomes a character code. It also
 * takes any line that has `direction TB` in it for a statement.
 */
function mermaidString(text: string): string {
  const special = /[^\p{L}\p{N} (),./-]|(?<=direction) /gu;
  return `"${text.replace(special, (character) => `#${character.codePointAt(0)};`)}"`;
}

/** Graphviz reads backslash escapes and HTML entities inside quotes. */
function dotString(text: string): string {
  const escaped = text.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
  return `"${escaped.replaceAll('\n', '\\n').replace(/\p{Cc}/gu, ' ')}"`;
}
