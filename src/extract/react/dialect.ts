import { TypeFlags, type Symbol, type Type } from 'typescript/async';
import { isBuiltIn } from '../checker/built-ins.ts';
import { aliasOfType, symbolOfType, type Scope } from '../checker/scope.ts';
import type { Dialect } from '../types/dialect.ts';

/** Preact's types mean what React's do. React's `global.d.ts` only stands in for the DOM's. */
const REACT_FILE = /\/node_modules\/(?:@types\/(?:react|react-dom|prop-types)|preact)\/(?!.*global\.d\.ts$)/;

export const REACT: Dialect = {
  declares: (file) => REACT_FILE.test(file),
  namedAliases:
    /^(?:ReactNode|ComponentChildren|ComponentChild|ElementType|ComponentType|JSXElementConstructor|FC|DetailedHTMLProps|(?:Legacy|Forwarded)?Ref|RefCallback|Key)$/,
  takesNull: /^(?:ReactNode|\w*Ref)$/,
  renamed: new Map([
    ['Element', { type: 'ReactElement', signature: 'JSX.Element' }],
    ['VNode', { type: 'ReactElement', signature: 'VNode' }],
    ['ComponentChild', { type: 'ReactNode', signature: 'ComponentChild' }],
    ['ComponentChildren', { type: 'ReactNode', signature: 'ComponentChildren' }],
  ]),
  tidy: (signature) =>
    signature.replace(
      /, (?:string \| JSXElementConstructor<any>|keyof IntrinsicElements|MouseEvent|Element)>$/,
      '>',
    ),
  regroup: withoutReactNode,
  wholesale: /Attributes$|^(?:HTMLProps|SVGProps|CSSProperties)$|Event$|^(?:React)?Element$|Component$/,
  style: 'CSSProperties',
  attributesFile: /\/@types\/react\/index\.d\.ts$/,
  alwaysListed: ['children'],
  reserved: { identity: 'key', others: ['ref', 'jsx'], holders: /^(?:Ref|Class|Intrinsic)?Attributes$/ },
};

export function isReactType(symbol: Symbol | undefined, names: RegExp): boolean {
  return (
    symbol !== undefined &&
    names.test(symbol.name) &&
    symbol.declarations.some(({ path }) => REACT.declares(path))
  );
}

const NODE_PRIMITIVES = TypeFlags.String | TypeFlags.Number | TypeFlags.BigInt | TypeFlags.BooleanLiteral;

/** `ReactNode` loses its name in `Required<Props>` or beside `string`. Its members give it away. */
async function withoutReactNode(scope: Scope, types: Type[]): Promise<{ rest: Type[]; name?: string }> {
  if (!types.some((type) => type.flags & TypeFlags.String)) return { rest: types };
  const symbols = await Promise.all(
    types.map(async (type) => (await symbolOfType(scope, type)) ?? aliasOfType(scope, type)),
  );
  if (!symbols.some((symbol) => isReactType(symbol, /^ReactPortal$/))) return { rest: types };
  const rest = types.filter((type, index) => {
    const symbol = symbols[index];
    const isCollection = isBuiltIn(symbol) && /^(?:Iterable|Promise)$/.test(symbol?.name ?? '');
    return !(
      type.flags & NODE_PRIMITIVES ||
      isCollection ||
      isReactType(symbol, /^React(?:Element|Portal|Fragment)$|^Element$/)
    );
  });
  return { rest, name: 'ReactNode' };
}
