import { transform } from 'sucrase';

/** TypeScript as JavaScript with the same lines and layout, so that a step prints as its author wrote it. */
export function stripTypes(source: string): string {
  return transform(source.replace(/^\ufeff/, ''), { transforms: ['typescript'], disableESTransforms: true })
    .code;
}
