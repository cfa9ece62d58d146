import type * as Svelte from 'svelte/compiler';
import { withoutModuleSyntax } from '../api/function-body.ts';
import { toolFor, type Split } from '../checker/single-files.ts';
import { isFile } from '../project/paths.ts';
import { readText } from '../project/text.ts';
import { markupOf, textOfAttribute } from './template.ts';

/** The function in which a stand-in repeats a generic component's script. Only there are its type parameters such. */
export const GENERIC_SCRIPT = '__genericScript';

interface Range {
  start: number;
  end: number;
}

type Statement = Svelte.AST.Script['content']['body'][number];

const blanked = (text: string): string => text.replace(/[^\r\n]/g, ' ');
const rangeOf = (node: object): Range => node as Range;

/** A `.svelte` file as a module for the compiler. Its scripts stay where they are, and the rest is blank. */
export function splitSvelte(file: string): Split {
  // Styles may need a preprocessor, and say nothing of props.
  const source = readText(file)
    .replace(/(?<=^[ \t]*<style\b[^>]*>)[^]*?(?=<\/style>)/gm, blanked)
    // A preprocessor takes this name too, and the parser does not.
    .replace(/(?<=<script\b[^>]*\blang=)(["']?)typescript\1/g, (name) => '"ts"'.padEnd(name.length));
  let root: Svelte.AST.Root;
  try {
    root = toolFor<typeof Svelte>(file, 'svelte/compiler').parse(source, { modern: true });
  } catch (error) {
    const { message, start } = error as Error & { start?: { line: number } };
    return {
      ending: 'ts',
      text: '',
      fault: { line: start?.line, message: `Syntax error: ${message.split('\n')[0]}` },
    };
  }
  const { module, instance } = root;
  const scripts = [module, instance].filter((script) => script !== null && script !== undefined);
  const attributes = scripts.flatMap((script) => script.attributes);
  const isTyped = textOfAttribute(attributes, 'lang') === 'ts';
  const generics = textOfAttribute(attributes, 'generics');
  const text = scripts.reduce((all, { content }) => {
    const { start, end } = rangeOf(content);
    return `${all.slice(0, start - 1)};${source.slice(start, end)}${all.slice(end)}`;
  }, blanked(source));
  const body = instance?.content.body ?? [];
  const { start, end } = instance ? rangeOf(instance.content) : { start: 0, end: 0 };
  const type = `import('svelte').Component<${generics ? 'any' : propsType(source, body)}>`;
  const appended = [
    "import 'svelte';",
    `export default ${isTyped ? `null as unknown as ${type}` : `/** @type {${type}} */ (null)`};`,
    ...(generics && isTyped
      ? [
          `async function ${GENERIC_SCRIPT}<${generics}>() {${withoutModuleSyntax(source.slice(start, end), body as never, start)}\n}`,
        ]
      : []),
  ];
  // A module of runes may have the name that a stand-in would.
  const ending = !isTyped ? 'jsx' : isFile(`${file}.ts`) ? 'tsx' : 'ts';
  return { ending, text: `${text}\n;${appended.join('\n')}\n`, markup: markupOf(root, [start, end]) };
}

/** The props as other files see them, through `ComponentProps`. */
function propsType(source: string, body: Statement[]): string {
  const textOf = (node: object): string => source.slice(rangeOf(node).start, rangeOf(node).end);
  const fields: string[] = [];
  for (const statement of body) {
    const variables = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    for (const { id, init } of variables?.type === 'VariableDeclaration' ? variables.declarations : []) {
      if (init && textOf(init).startsWith('$props(')) {
        const { typeAnnotation } = id as { typeAnnotation?: { typeAnnotation: object } };
        const tag = /@type\s*\{([^]*)\}[^}]*\*\/\s*$/.exec(
          source.slice(0, rangeOf(statement).start).split('/**').at(-1) ?? '',
        )?.[1];
        return typeAnnotation
          ? textOf(typeAnnotation.typeAnnotation)
          : (tag?.replace(/\n\s*\*/g, ' ') ?? 'any');
      }
      if (variables !== statement && id.type === 'Identifier' && textOf(statement).startsWith('export let'))
        fields.push(`${id.name}${init ? '?' : ''}: typeof ${id.name}`);
    }
  }
  return `{ ${fields.join('; ')} }`;
}
