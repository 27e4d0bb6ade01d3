// For a browser, the `browser` field of package.json puts wasm.browser.ts in place of this file.

export type ParquetWasm = typeof import('parquet-wasm/node');

export async function startWasm(): Promise<ParquetWasm> {
  return (await import('parquet-wasm/node')).default;
}
