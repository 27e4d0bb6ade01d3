import { createRequire } from 'node:module';

// tslab has no public way to adjust its kernel, so the launcher assembles one from these parts.
// package.json pins tslab's exact version for that reason.
const require = createRequire(import.meta.url);

export const {
  createConverter,
}: typeof import('tslab/dist/converter.js') = require('tslab/dist/converter.js');
export const { createExecutor }: typeof import('tslab/dist/executor.js') = require('tslab/dist/executor.js');
export const {
  JupyterHandlerImpl,
  ZmqServer,
}: typeof import('tslab/dist/jupyter.js') = require('tslab/dist/jupyter.js');

/** The TypeScript compiler that tslab embeds. */
export const ts: typeof import('@tslab/typescript-for-tslab') = createRequire(require.resolve('tslab'))(
  '@tslab/typescript-for-tslab',
);
