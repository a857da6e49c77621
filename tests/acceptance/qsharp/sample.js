// Samples OpenQASM 3 programs on Microsoft's simulator.
// Usage: node sample.js SHOTS FILE...   Prints one line per file: its shots, each with bit 0 first.
import { readFileSync } from "node:fs";
import { getCompiler, loadWasmModule, QscEventTarget } from "qsharp-lang";

const [shots, ...files] = process.argv.slice(2);
await loadWasmModule(readFileSync(new URL("../lib/web/qsc_wasm_bg.wasm", import.meta.resolve("qsharp-lang"))).buffer);
const compiler = await getCompiler();
for (const file of files) {
  const events = new QscEventTarget(true);
  const sources = [[file, readFileSync(file, "utf8")]];
  await compiler.run({ sources, languageFeatures: [], projectType: "openqasm" }, "", Number(shots), events);
  const records = events.getResults().map((shot) => {
    if (!shot.success) {
      throw new Error(`${file}: ${JSON.stringify(shot.result)}`);
    }
    return shot.result.match(/Zero|One/g).map((bit) => (bit === "One" ? 1 : 0)).join("");
  });
  console.log(records.join(" "));
}
