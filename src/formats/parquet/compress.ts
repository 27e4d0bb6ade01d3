import { startParquet } from './start.js';

/** An Arrow stream as gzip Parquet. */
export async function compressArrow(stream: Uint8Array): Promise<Uint8Array> {
  const parquet = await startParquet();
  const properties = new parquet.WriterPropertiesBuilder().setCompression(parquet.Compression.GZIP).build();
  return parquet.writeParquet(parquet.Table.fromIPCStream(stream), properties);
}
