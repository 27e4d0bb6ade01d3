import parquet from 'parquet-wasm/node';

/** An Arrow stream as gzip Parquet. */
export function compressArrow(stream: Uint8Array): Uint8Array {
  const properties = new parquet.WriterPropertiesBuilder().setCompression(parquet.Compression.GZIP).build();
  return parquet.writeParquet(parquet.Table.fromIPCStream(stream), properties);
}
