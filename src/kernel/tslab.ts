import { createRequire } from 'node:module';

// tslab has no public way to adjust its kernel, so this one is assembled from its parts.
// package.json pins tslab's exact version for that reason.
export const requireAsTslab: NodeJS.Require = createRequire(createRequire(import.meta.url).resolve('tslab'));
