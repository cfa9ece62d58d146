const closed = (name, type, reason, ...more) => ({
  name,
  type,
  description: '',
  meta: [{ name: 'truncated', value: `closed: ${reason}` }, ...more],
});

const properties = [
  closed('theme', 'Theme', 'deep in a package'),
  closed('sx', '$$union', 'a style object', { name: 'style', value: 'true' }),
];

export default {
  title: 'Closed',
  render: (args) => <pre data-testid="props">{JSON.stringify(args)}</pre>,
  parameters: {
    uniformProps: { reference: { title: 'Closed', definitions: [{ title: 'Props', properties }] } },
  },
};

export const Basic = { args: { theme: { gap: 2 }, sx: { width: 200 } } };
