// Runs one rival tool on a list of files and prints each component's props. Usage: rival.mjs TOOL LIST.json
import { readFileSync } from 'node:fs';
import { createRequire, enableCompileCache } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);
// Our CLI keeps its compiled code between runs, so each rival does too.
enableCompileCache();

const TOOLS = {
  // One call for all files, which describes an inherited prop once. Props from node_modules are filtered out.
  'react-docgen-typescript'(files) {
    const ts = require('typescript');
    const options = {
      strict: true,
      jsx: ts.JsxEmit.ReactJSX,
      target: ts.ScriptTarget.ESNext,
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      skipLibCheck: true,
      allowImportingTsExtensions: true,
      types: [],
    };
    const program = ts.createProgram(files, options);
    const propFilter = ({ parent, declarations = [] }) =>
      !(parent ?? declarations[0])?.fileName.includes('node_modules');
    const parser = require('react-docgen-typescript').withCompilerOptions(options, {
      propFilter,
      shouldExtractLiteralValuesFromEnum: true,
    });
    const parse = (paths) => parser.parseWithProgramProvider(paths, () => program);
    try {
      const found = Map.groupBy(parse(files), ({ filePath }) => filePath);
      return (file) => found.get(file) ?? [];
    } catch {
      // One file ends the whole call. This finds which, so that a timed run can leave it out.
      return parse;
    }
  },
  // The provider of Storybook 11's docgen server, asked for all stories in one turn, which it reads as one batch.
  async storybook(files) {
    const { createDocgenProvider } = await import('@storybook/react/internal/docgen-worker');
    const provide = createDocgenProvider()(async () => undefined);
    const asked = files.map(async (file) => {
      const title = path.basename(file, '.stories.tsx');
      const entry = {
        type: 'story',
        subtype: 'story',
        id: `${title}--basic`,
        title,
        name: 'Basic',
        exportName: 'Basic',
        importPath: `./${path.relative('.', file)}`,
        tags: [],
      };
      return [file, [{ props: (await provide({ entry, detail: 'full' }))?.argTypes }]];
    });
    const found = new Map(await Promise.all(asked));
    return (file) => found.get(file);
  },
  // One checker, and so one program. It has no call for several files, and computes only what is read.
  'vue-component-meta'() {
    const checker = require('vue-component-meta').createChecker(path.resolve('tsconfig.json'), {
      schema: false,
    });
    const listed = (members) => members.map(({ name, required, type }) => ({ name, required, type }));
    return (file) => {
      const { props, events, slots } = checker.getComponentMeta(file);
      return [
        { props: listed(props.filter((prop) => !prop.global)), events: listed(events), slots: listed(slots) },
      ];
    };
  },
  // The analyzer that Storybook's docs name for web components, with its plugins for Lit, on all files at once.
  async 'custom-elements-manifest'(files) {
    const { create, ts } = await import('@custom-elements-manifest/analyzer');
    const { litPlugin } =
      await import('@custom-elements-manifest/analyzer/src/features/framework-plugins/lit/lit.js');
    const modules = files.map((file) =>
      ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.ES2015, true),
    );
    const found = new Map(
      create({ modules, plugins: litPlugin() }).modules.map((module) => [module.path, module.declarations]),
    );
    return (file) => found.get(file);
  },

  // Storybook's engine for Svelte, with one cache for all files.
  async 'storybook-svelte'() {
    const { createDocgenCache, generateDocgen } = await import('@storybook/svelte/internal/docgen-engine');
    const cache = createDocgenCache();
    return (file) => [generateDocgen(path.relative('.', file), cache)];
  },

  async 'react-docgen'() {
    const { parse, builtinResolvers } = await import('react-docgen');
    const resolver = new builtinResolvers.FindExportedDefinitionsResolver();
    return (filename) =>
      parse(readFileSync(filename, 'utf8'), {
        filename,
        resolver,
        babelOptions: { babelrc: false, configFile: false },
      });
  },
};

const [tool, list] = process.argv.slice(2);
const files = JSON.parse(readFileSync(list, 'utf8'));
const read = await TOOLS[tool](files);
const results = files.map((file) => {
  try {
    return { file, components: read(file) };
  } catch (error) {
    return {
      file,
      components: [],
      error: error.code === 'ERR_REACTDOCGEN_MISSING_DEFINITION' ? undefined : error.message,
    };
  }
});
// Storybook's engine watches files.
process.stdout.write(JSON.stringify(results), () => process.exit());
