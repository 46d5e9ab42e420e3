// Writes the API reference into docs/reference, from the declarations that the build made.

import { join } from 'node:path';
import { Application, Converter, ReflectionKind } from 'typedoc';
import { entries, ROOT } from './packages.ts';

const OUTPUT = join(ROOT, 'docs', 'reference');
const all = entries();

const typedoc = await Application.bootstrap(
  {
    name: 'Ashlar',
    entryPoints: all.map(({ types }) => types.replaceAll('\\', '/')),
    readme: 'none',
    disableSources: true,
    excludePrivate: true,
    excludeExternals: true,
    jsDocCompatibility: { exampleTag: true },
  },
  [],
);
typedoc.options.setCompilerOptions(
  all.map(({ types }) => types),
  { skipLibCheck: true, types: [] },
  [],
);

// Modules come in the order of the entries, and would be named for their files.
typedoc.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
  project.getChildrenByKind(ReflectionKind.Module).forEach((module, index) => {
    module.name = `ashlar/${all[index].name}`;
  });
});

const project = await typedoc.convert();
if (!project) throw new Error('TypeDoc cannot read the declarations.');
await typedoc.generateDocs(project, OUTPUT);
