import { createHash } from 'node:crypto';

export const digest = (data: string | Uint8Array): string =>
  createHash('sha1').update(data).digest('base64url');
