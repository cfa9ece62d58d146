import type { Type } from 'typescript/async';
import { aliasOfType, symbolOfType, type Scope } from '../checker/scope.ts';
import type { Dialect } from '../types/dialect.ts';

const VUE_FILE =
  /\/node_modules\/(?:vue|@vue\/(?:runtime-core|runtime-dom|reactivity|shared))\/(?!node_modules\/)/;
const COMPONENT =
  /^(?:(?:Concrete|Define|Functional)?Component|ComponentOptions|ComponentPublicInstanceConstructor)$/;

export const VUE: Dialect = {
  declares: (file) => VUE_FILE.test(file),
  namedAliases:
    /^(?:(?:Concrete|Define)?Component|Component(?:Options|PublicInstance)|VNode(?:Child|Ref|ArrayChildren)|(?:Style|Class)Value|Directive|Slots)$/,
  takesNull: /^(?:VNodeChild|(?:Style|Class)Value)$/,
  renamed: new Map(),
  tidy: (signature) =>
    signature.replace(/^(VNode|Component(?:PublicInstance)?)<.*/, '$1').replace(/^(Ref<(.*)), \2>$/, '$1>'),
  regroup: withoutComponent,
  wholesale: /Attributes$|^CSSProperties$/,
  style: 'CSSProperties',
  attributesFile: /\/@vue\/runtime-dom\/dist\/runtime-dom\.d\.ts$/,
  alwaysListed: [],
  reserved: {
    identity: 'key',
    others: ['ref', 'ref_for', 'ref_key', 'class', 'style'],
    holders: /^(?:VNodeProps|AllowedComponentProps|ComponentCustomProps|ReservedProps)$/,
  },
};

/** `Component` loses its name beside `string`. */
async function withoutComponent(scope: Scope, types: Type[]): Promise<{ rest: Type[]; name?: string }> {
  const symbols = await Promise.all(
    types.map(async (type) => (await aliasOfType(scope, type)) ?? symbolOfType(scope, type)),
  );
  const rest = types.filter((_, index) => {
    const symbol = symbols[index];
    return !(
      symbol &&
      COMPONENT.test(symbol.name) &&
      symbol.declarations.some(({ path }) => VUE.declares(path))
    );
  });
  return types.length - rest.length > 1 ? { rest, name: 'Component' } : { rest: types };
}
