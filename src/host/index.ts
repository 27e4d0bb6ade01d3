// For a browser, the `browser` field of package.json puts browser/index.ts in place of this one.
export { host } from './node/index.js';
