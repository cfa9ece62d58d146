import { withUniformSnapshots } from 'storybook-addon-uniform-props/test-runner';

export default withUniformSnapshots({}, { directory: 'stories/__snapshots__', validate: true });
