/** An `import` of `node:crypto` would load Web Crypto with it, in every run. */
export const digest = (data: string | Uint8Array, encoding: 'base64url' | 'hex' = 'base64url'): string =>
  process.getBuiltinModule('node:crypto').hash('sha1', data, encoding);
