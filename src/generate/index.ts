export { arbitraryOf, type ArbitraryOptions } from './arbitrary.ts';
export { variantsOf, type Variant } from './variants.ts';
