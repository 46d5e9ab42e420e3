import { type ESTree, parseSync, Visitor } from 'vite';

export interface Import {
  /** Undefined where it is computed at run time. */
  readonly specifier: string | undefined;
  readonly line: number;
}

/** Every way in which a file brings in a module: values and types, static and dynamic, and a worker by its URL. */
export function parseImports(path: string, text: string): Import[] {
  const { program, errors } = parseSync(path, text);
  if (errors.length > 0) throw new SyntaxError(`${path} cannot be parsed: ${errors[0].message}`);

  const imports: Import[] = [];
  function note(source: ESTree.Node | null): void {
    if (source) imports.push({ specifier: constantOf(source), line: text.slice(0, source.start).split('\n').length });
  }
  new Visitor({
    ImportDeclaration: ({ source }) => note(source),
    ImportExpression: ({ source }) => note(source),
    ExportAllDeclaration: ({ source }) => note(source),
    ExportNamedDeclaration: ({ source }) => note(source),
    TSImportType: ({ source }) => note(source),
    TSExternalModuleReference: ({ expression }) => note(expression),
    NewExpression({ callee, arguments: [path, base] }) {
      const isUrl = callee.type === 'Identifier' && callee.name === 'URL';
      const fromHere = base?.type === 'MemberExpression' && base.object.type === 'MetaProperty';
      if (isUrl && fromHere && /^\..*\.m?[jt]s$/.test(constantOf(path) ?? '')) note(path);
    },
  }).visit(program);
  return imports;
}

function constantOf(node: ESTree.Node): string | undefined {
  if (node.type === 'Literal') return String(node.value);
  return node.type === 'TemplateLiteral' && node.expressions.length === 0 ? node.quasis[0].value.raw : undefined;
}
