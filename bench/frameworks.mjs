import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { flatProps } from '../src/reference/flat.ts';
import { textMeta } from '../src/reference/meta.ts';
import { sectionOf } from '../src/reference/navigate.ts';
import { readDocument } from '../src/reference/read-document.ts';
import { BENCH, CLI, emptyProject, withFileList } from './libraries.mjs';
import { measure, median, printTable, secondsOf } from './measure.mjs';

const LEAST_SHARE = 0.98;
const installed = (name) => path.join(BENCH, 'node_modules', name);
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true }).filter((name) => !/node_modules|\/test\//.test(name));

function projectOf(name, entry, fill) {
  const root = emptyProject(name.replace(/^@/, '').replace('/', '-'));
  const compilerOptions = {
    strict: true,
    module: 'preserve',
    target: 'esnext',
    experimentalDecorators: true,
    allowJs: true,
    skipLibCheck: true,
    types: [],
  };
  writeFileSync(path.join(root, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['src'] }));
  fill(path.join(root, 'src'));
  return withFileList(root, entry).then((project) => ({ ...project, entry }));
}

/** The TypeScript that a library's source maps hold. */
const fromSourceMaps = (name) =>
  projectOf(name, 'src', (src) => {
    for (const map of filesIn(installed(name)).filter(
      (file) => file.endsWith('.js.map') && !file.startsWith('react/'),
    )) {
      const file = path.join(src, map.replace(/\.js\.map$/, '.ts'));
      const [text] = JSON.parse(readFileSync(path.join(installed(name), map), 'utf8')).sourcesContent ?? [];
      mkdirSync(path.dirname(file), { recursive: true });
      if (text) writeFileSync(file, text.replaceAll(`'${name}/`, `'${src}/`));
    }
  });

/** The same for a library whose maps each hold many files. */
const fromBundledMaps = (name, folder) =>
  projectOf(name, 'src', (src) => {
    for (const map of filesIn(installed(`${name}/${folder}`)).filter((file) => file.endsWith('.map'))) {
      const { sources, sourcesContent } = JSON.parse(
        readFileSync(installed(`${name}/${folder}/${map}`), 'utf8'),
      );
      for (const [at, source] of sources.entries()) {
        const file = path.join(src, source.replace(/^.*?\bsrc\//, ''));
        mkdirSync(path.dirname(file), { recursive: true });
        // An import of another bundle leads to its declarations. The entries only pass on what is installed.
        const text = sourcesContent[at].replace(/'\.\/([\w-]+)\.mjs'/g, `'${installed(name)}/types/$1'`);
        if (!text.includes('Generated bundle index') && file !== path.join(src, 'index.ts'))
          writeFileSync(file, text);
      }
    }
  });

// JSON alone, with all that Storybook does not read turned off.
const COMPODOC = [
  installed('@compodoc/compodoc/bin/index-cli.js'),
  ...'-p tsconfig.json -e json -d . --silent --minimal --disableSourceCode --disableRoutesGraph --disableDependencies --disablePrivate'.split(
    ' ',
  ),
];

/** By class: the inputs and outputs that Compodoc lists. */
function compodocOf(root) {
  secondsOf(COMPODOC, root);
  const { components, directives } = JSON.parse(readFileSync(path.join(root, 'documentation.json'), 'utf8'));
  return [...components, ...directives].map(({ name, inputsClass, outputsClass }) => ({
    name,
    isOurs: ({ title }) => title === name,
    props: inputsClass.map((one) => one.name),
    events: outputsClass.map((one) => one.name),
    slots: [],
  }));
}

const copied = (name, folder, entry, filter = () => true) =>
  projectOf(name, entry, (src) =>
    cpSync(path.join(installed(name), folder), src, { recursive: true, filter }),
  );

/** By tag: the public properties, events and slots of a custom-elements manifest. */
function manifestOf(file) {
  const elements = JSON.parse(readFileSync(file, 'utf8')).modules.flatMap(({ declarations = [] }) =>
    declarations.filter(({ tagName }) => tagName),
  );
  const isPublic = ({ kind, name, privacy = 'public', static: isStatic }) =>
    kind === 'field' && privacy === 'public' && !isStatic && !/^[_#]/.test(name);
  return elements.map(({ tagName, members = [], events = [], slots = [] }) => ({
    name: tagName,
    isOurs: ({ context }) => textMeta(context, 'tag') === tagName,
    props: members.filter(isPublic).map(({ name }) => name),
    events: events.flatMap(({ name }) => name ?? []),
    slots: slots.map(({ name }) => name || 'default'),
  }));
}

/** By file: the props that a Svelte library's declaration files give, without those of HTML. */
function declarationsOf(folder) {
  const ts = createRequire(import.meta.url)('typescript');
  const files = filesIn(folder).filter((file) => file.endsWith('.svelte.d.ts'));
  const program = ts.createProgram(
    files.map((file) => path.join(folder, file)),
    {
      strict: true,
      module: ts.ModuleKind.Preserve,
      target: ts.ScriptTarget.ESNext,
      skipLibCheck: true,
      types: [],
    },
  );
  const checker = program.getTypeChecker();
  return files.flatMap((file) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(path.join(folder, file)));
    const exported = module && checker.getExportsOfModule(module).find(({ name }) => name === 'default');
    if (!exported) return [];
    const type = checker.getTypeOfSymbol(
      exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported,
    );
    const symbol =
      type.getCallSignatures()[0]?.parameters[1] ??
      type.getConstructSignatures()[0]?.getReturnType().getProperty('$$prop_def');
    const props = symbol && checker.getTypeOfSymbol(symbol);
    const isOwn = ({ name, declarations = [] }) =>
      !name.startsWith('$$') &&
      !declarations.some((one) => one.getSourceFile().fileName.includes('/node_modules/svelte/'));
    const names = (props?.isUnion() ? props.types : [props ?? []].flat()).flatMap((one) =>
      one
        .getProperties()
        .filter(isOwn)
        .map(({ name }) => name),
    );
    return {
      name: file,
      isOurs: ({ context }) => context.fileName === `src/${file.replace(/\.d\.ts$/, '')}`,
      props: [...new Set(names)],
      events: [],
      slots: [],
    };
  });
}

const withoutDeclarations = (file) => !file.endsWith('.svelte.d.ts');
const LIBRARIES = {
  'PatternFly Elements': {
    rival: 'custom-elements-manifest',
    // The two are close, and quick.
    leastRuns: 15,
    create: () => fromSourceMaps('@patternfly/elements'),
    expected: () => manifestOf(installed('@patternfly/elements/custom-elements.json')),
  },
  'Shoelace, as built': {
    create: () =>
      copied(
        '@shoelace-style/shoelace',
        'dist',
        'src/components/*/*.d.ts',
        (file) => !/\/(?:assets|react)$|\.js$/.test(file),
      ),
    expected: () => manifestOf(installed('@shoelace-style/shoelace/dist/custom-elements.json')),
  },
  'ng-bootstrap': {
    rival: 'Compodoc',
    command: COMPODOC,
    create: () => fromBundledMaps('@ng-bootstrap/ng-bootstrap', 'fesm2022'),
    expected: compodocOf,
  },
  'Flowbite Svelte': {
    rival: 'storybook-svelte',
    create: () => copied('flowbite-svelte', 'dist', 'src/**/*.svelte', withoutDeclarations),
    expected: () => declarationsOf(installed('flowbite-svelte/dist')),
  },
  'Carbon Svelte': {
    rival: 'storybook-svelte',
    create: () => copied('carbon-components-svelte', 'src', 'src/**/*.svelte', withoutDeclarations),
    expected: () => declarationsOf(installed('carbon-components-svelte/src')),
  },
};

export async function benchFrameworks(runs) {
  const rows = [];
  for (const [name, { rival, command, create, leastRuns = 1 }] of Object.entries(LIBRARIES).filter(
    ([, one]) => one.rival,
  )) {
    const { root, files, list, entry } = await create();
    const tools = [
      [CLI, 'export', entry, '--no-cache'],
      command ?? [path.join(BENCH, 'rival.mjs'), rival, list],
    ];
    const samples = tools.map(() => []);
    for (let run = 0; run < Math.max(runs, leastRuns); run += 1)
      for (const [at, args] of tools.entries()) samples[at].push(secondsOf(args, root));
    const [ours, theirs] = samples.map(median);
    rows.push([
      `${name} (${files.length} files)`,
      `${ours.toFixed(2)} s`,
      `${theirs.toFixed(2)} s (${rival})`,
      `${(theirs / ours).toFixed(2)}×`,
    ]);
  }
  printTable('Web components, Angular and Svelte', ['Library', 'Cold', 'Peer', 'As fast'], rows);
}

/** How much of what a library says of itself is in our export. */
export async function compareFrameworks() {
  const rows = [];
  for (const [library, { create, expected }] of Object.entries(LIBRARIES)) {
    const { root, entry } = await create();
    await measure([CLI, 'export', entry, '--no-cache'], root);
    const references = readDocument(readFileSync(path.join(root, 'output.json'), 'utf8'));
    const counts = { props: [0, 0], events: [0, 0], slots: [0, 0] };
    for (const component of expected(root)) {
      const reference = references.find(component.isOurs) ?? { definitions: [] };
      const ours = {
        props: flatProps(reference).map(({ name }) => name),
        events: flatProps(reference).map((prop) => textMeta(prop, 'event')),
        slots: sectionOf(reference, 'Slots').map(({ name }) => name),
      };
      for (const [kind, names] of Object.entries(ours)) {
        const misses = component[kind].filter((name) => !names.includes(name));
        counts[kind] = [
          counts[kind][0] + component[kind].length - misses.length,
          counts[kind][1] + component[kind].length,
        ];
        if (misses.length > 0) console.log(`${library} ${component.name} ${kind}: ${misses.join(', ')}`);
      }
    }
    if (!(counts.props[0] / counts.props[1] >= LEAST_SHARE)) process.exitCode = 1;
    rows.push([
      library,
      references.length,
      ...Object.values(counts).map(([ours, all]) => (all ? `${ours} of ${all}` : '')),
    ]);
  }
  printTable(
    'Agreement with the libraries’ own descriptions',
    ['Library', 'Components', 'Props', 'Events', 'Slots'],
    rows,
  );
}
