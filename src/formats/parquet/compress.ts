import { startWasm } from './wasm.js';

/** An Arrow stream as gzip Parquet. */
export async function compressArrow(stream: Uint8Array): Promise<Uint8Array> {
  const parquet = await startWasm();
  const properties = new parquet.WriterPropertiesBuilder().setCompression(parquet.Compression.GZIP).build();
  return parquet.writeParquet(parquet.Table.fromIPCStream(stream), properties);
}
