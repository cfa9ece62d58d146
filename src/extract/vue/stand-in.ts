import type * as Sfc from 'vue/compiler-sfc';
import { withoutModuleSyntax } from '../api/function-body.ts';
import { propsTypeIn } from './instance-type.ts';

/** The names under which a stand-in holds what `<script setup>` has no export for. */
export const SETUP_MARK = '__scriptSetup';
export const SETUP_OPTIONS = '__setupOptions';
export const GENERIC_SETUP = '__genericSetup';

/** A single-file component as a module for the compiler. Every line of its scripts stays where it is. */
export function standInFor(
  compiler: typeof Sfc,
  { source, script, scriptSetup }: Sfc.SFCDescriptor,
): { ending: string; text: string } {
  const lang = scriptSetup?.lang ?? script?.lang;
  const ending = lang === 'ts' || lang === 'tsx' ? lang : 'jsx';
  const blocks = [script, scriptSetup]
    .filter((block) => block !== null)
    .toSorted((left, right) => left.loc.start.offset - right.loc.start.offset);
  let text = '';
  let end = 0;
  for (const block of blocks) {
    const content =
      scriptSetup && block === script
        ? block.content.replace(/(^|[;}]|\*\/)(\s*)export\s+default\b/m, `$1$2const ${SETUP_OPTIONS} =`)
        : block.content;
    text += `${source.slice(end, block.loc.start.offset).replace(/[^\n]+/g, '')}${end > 0 ? ';' : ''}${content}`;
    end = block.loc.end.offset;
  }
  const appended = ["import 'vue';"];
  if (script?.src)
    appended.push(
      `export { default } from ${JSON.stringify(script.src)};`,
      `export * from ${JSON.stringify(script.src)};`,
    );
  else if (scriptSetup || !/\bexport\s+default\b|\bas\s+default\b/.test(text))
    appended.push(...defaultExport(compiler, scriptSetup, ending));
  const generic = scriptSetup?.attrs.generic;
  // Only inside a function are they type parameters. The script itself stays outside, for its exports.
  if (scriptSetup && typeof generic === 'string' && ending !== 'jsx')
    appended.push(
      `const ${GENERIC_SETUP} = async function <${generic}>() {${asFunctionBody(compiler, scriptSetup.content, ending)}\n};`,
    );
  return { ending, text: `${text}\n;${appended.join('\n')}\n` };
}

function defaultExport(compiler: typeof Sfc, setup: Sfc.SFCScriptBlock | null, ending: string): string[] {
  const marked = `{ ${SETUP_MARK}: true }`;
  const props = setup && !setup.attrs.generic && propsTypeIn(compiler, setup.content, ending);
  if (!props) return [`export default ${marked};`];
  const type = `${marked} & (new () => { $props: ${props.type} })`;
  return [
    ...props.declarations,
    `export default ${ending === 'jsx' ? `/** @type {${type}} */ (${marked})` : `${marked} as ${type}`};`,
  ];
}

function asFunctionBody({ babelParse }: typeof Sfc, script: string, ending: string): string {
  try {
    const { body } = babelParse(script, {
      sourceType: 'module',
      errorRecovery: true,
      plugins: ending === 'tsx' ? ['typescript', 'jsx'] : ['typescript'],
    }).program;
    return withoutModuleSyntax(script, body);
  } catch {
    // The compiler reports the error, with its line.
    return '';
  }
}
