import type { ParquetWasm } from './wasm.js';

/** Fetches `parquet_wasm_bg.wasm` from beside the script. */
export async function startWasm(): Promise<ParquetWasm> {
  const parquet = await import('parquet-wasm/esm');
  const { default: start } = parquet as unknown as { default(): Promise<unknown> };
  await start();
  return parquet as unknown as ParquetWasm;
}
