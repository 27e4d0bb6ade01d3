/** Written by scripts/build-scanner.js. */
declare module '#scanner' {
  export const binary: Uint8Array;
  /** The same code, translated from WebAssembly. It gives the exports. */
  export function inJavaScript(): unknown;
}
