import type { CallExpression, Node } from '@babel/types';
import type * as Sfc from 'vue/compiler-sfc';
import { camelize } from '../api/event.ts';

/**
 * Code that gives a `<script setup>` the `$props` that other files reach by `InstanceType<typeof Child>`:
 * declarations, and the type itself. Nothing where its script does not parse.
 */
export function propsTypeIn(
  { babelParse, version }: typeof Sfc,
  script: string,
  ending: string,
): { declarations: string[]; type: string } | undefined {
  let statements: Node[];
  try {
    const plugins = ending === 'ts' ? (['typescript'] as const) : (['typescript', 'jsx'] as const);
    statements = babelParse(script, { sourceType: 'module', plugins: [...plugins] }).program.body as Node[];
  } catch {
    return undefined;
  }
  const textOf = (node: Node): string => script.slice(node.start ?? 0, node.end ?? 0);
  const declarations: string[] = [];
  const typeOfValue = (node: Node): string => {
    const name = `__declared${declarations.length}`;
    const value = textOf(node);
    // `required: true` has to stay a literal.
    const exact = ending === 'jsx' ? `/** @type {const} */ (${value})` : `${value} as const`;
    declarations.push(`const ${name} = ${node.type === 'ObjectExpression' ? exact : value};`);
    return `typeof ${name}`;
  };
  const partOf = (call: CallExpression): string[] => {
    const [first, second] = call.arguments;
    const [given] = call.typeParameters?.params ?? [];
    switch (textOf(call.callee)) {
      case 'withDefaults':
        return first?.type === 'CallExpression' ? partOf(first) : [];
      case 'defineProps':
        return given
          ? [`(${textOf(given)})`]
          : first
            ? [`import('vue').ExtractPublicPropTypes<${typeOfValue(first)}>`]
            : [];
      case 'defineModel': {
        const [name, options] =
          first?.type === 'StringLiteral' ? [camelize(first.value), second] : ['modelValue', first];
        const type = given ? textOf(given) : 'any';
        const mark = options && /\brequired\s*:\s*true/.test(textOf(options)) ? '' : '?';
        return [
          `{ ${JSON.stringify(name)}${mark}: ${type}; ${JSON.stringify(`onUpdate:${name}`)}?: (value: ${type}) => void }`,
        ];
      }
      case 'defineEmits': {
        // Vue's own types turn events into listeners, and for a type they can do so from 3.5 on.
        const options = given
          ? !version.startsWith('3.4.') && `__typeEmits: null as unknown as ${textOf(given)}`
          : first && `emits: ${textOf(first)}`;
        if (!options) return [];
        declarations.push(
          `import { defineComponent as __define } from 'vue';\nconst __emitting = __define({ ${options} });`,
        );
        return ["Omit<InstanceType<typeof __emitting>['$props'], keyof import('vue').PublicProps>"];
      }
      default:
        return [];
    }
  };
  const parts = statements
    .flatMap((one) =>
      one.type === 'VariableDeclaration'
        ? one.declarations.map(({ init }) => init)
        : one.type === 'ExpressionStatement'
          ? one.expression
          : [],
    )
    .flatMap((value) => (value?.type === 'CallExpression' ? partOf(value) : []));
  return { declarations, type: parts.join(' & ') || '{}' };
}
