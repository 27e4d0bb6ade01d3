export { exercise as courses } from './courses/index.js';
export { exercise as pipeline } from './pipeline/index.js';
export { exercise as playstore } from './playstore/index.js';
export { exercise as runners } from './runners/index.js';
