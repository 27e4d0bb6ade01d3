export { default as ts } from '@tslab/typescript-for-tslab';
