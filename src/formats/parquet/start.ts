import { InputError } from '../../errors.js';
import { type ParquetWasm, startWasm } from './wasm.js';

export type { ParquetWasm };

export async function startParquet(): Promise<ParquetWasm> {
  try {
    return await startWasm();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(
      'Parquet needs WebAssembly, which could not reserve its 10 GB of address space (it uses little of it). ' +
        'Lift the limit that "ulimit -v" shows.',
    );
  }
}
