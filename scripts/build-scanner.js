// Compiles the CSV scanner, which also checks its types: to WebAssembly, and to JavaScript for where that can't run.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

const OPTIONS =
  '--optimizeLevel 3 --noAssert --runtime stub --use abort= --maximumMemory 32768 --disableWarning 201';

async function compile(features) {
  let binary;
  const { error, stderr } = await asc.main(
    `src/formats/detect/scanner/index.ts --outFile scanner.wasm ${OPTIONS} ${features}`.split(' '),
    {
      writeFile: (_, contents) => {
        binary = contents;
      },
    },
  );
  if (error || String(stderr)) throw new Error(`The scanner does not compile.\n${stderr}`);
  return binary;
}

const fast = await compile('--enable simd');
const plain = binaryen.readBinary(await compile('--disable simd,bulk-memory,nontrapping-f2i,sign-extension'));
plain.setFeatures(binaryen.Features.MutableGlobals);
// What follows would start it on import.
const [translated] = plain.emitAsmjs().split('var retasmFunc');

writeFileSync(
  'dist/formats/detect/compiled-scanner.js',
  `export const binary = new Uint8Array([${fast}]);\nexport function inJavaScript() {${translated}return asmFunc({});\n}\n`,
);
