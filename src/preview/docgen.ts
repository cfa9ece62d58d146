import { withDocgen } from './storybook/docgen.ts';

export const argTypesEnhancers = [withDocgen] as never[];
