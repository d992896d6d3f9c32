// The time from opening a link to its last verdict, beside that of ccs-check on one thread.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { launch, native, root, site, verdicts } from "./browser.js";

/** A model of the benchmark, its size, and a claim in place of its own. */
const jobs = [
  ["scheduler", 15, "Scheduler ~ Scheduler"],
  ["filter", 5, "Filter |= deadlock-free"],
  ["filter", 5, "Filter ~~ rec X. enter.leave.X"],
  ["philosophers", 1000, "Table ~~ rec X. eat.X"],
  ["deadlock", 400],
  ["leader", 50],
  ["semaphore", 6000],
  ["german", 6],
  ["commit", 11],
];
const runs = 3;

async function seconds(work) {
  const start = performance.now();
  return [await work(), (performance.now() - start) / 1000];
}

function modelOf(name, size, claim) {
  const text = readFileSync(join(root, `tools/bench/models/${name}.ccs`), "utf8");
  const sized = text.replace(/const N = \d+/, `const N = ${size}`);
  return claim ? `${sized.replace(/^assert[^;]*;/gm, "")}\nassert ${claim};` : sized;
}

const { visit, close } = await launch();
const folder = mkdtempSync(join(tmpdir(), "ccs-bench-"));
const file = join(folder, "model.ccs");
console.log(`engine.wasm has ${statSync(join(site, "engine.wasm")).size} bytes.\n`);
console.log("| model | N | claims | `ccs-check --threads 1` | the page | ratio |");
console.log("| --- | --- | --- | --- | --- | --- |");
for (const [name, size, claim] of jobs) {
  const model = modelOf(name, size, claim);
  let [ours, theirs] = [Infinity, Infinity];
  writeFileSync(file, model);
  for (let run = 0; run < runs; ++run) {
    const [{ results }, nativeTime] = await seconds(() => native("--threads", "1", file));
    let leave;
    const page = await visit({ after: (action) => (leave = action) }, { model: "" });
    await verdicts(page);
    const [found, pageTime] = await seconds(async () => {
      await page.evaluate((text) => (location.hash = `model=${encodeURIComponent(text)}`), model);
      await page.waitForFunction(() => /^\d+ claim/.test(document.querySelector("h2").textContent));
      return verdicts(page);
    });
    await leave();
    assert.deepEqual(
      found,
      results.map((each) => each.verdict),
    );
    [ours, theirs] = [Math.min(ours, pageTime), Math.min(theirs, nativeTime)];
  }
  const claims = claim ? `\`${claim.replace("|", "\\|")}\`` : "its own";
  const times = [theirs, ours].map((time) => `${time.toFixed(2)} s`);
  const cells = [`\`${name}.ccs\``, size, claims, ...times, (ours / theirs).toFixed(1)];
  console.log(`| ${cells.join(" | ")} |`);
}
rmSync(folder, { recursive: true });
await close();
