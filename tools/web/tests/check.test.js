import assert from "node:assert/strict";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";

import { launch, native, press, retype, root, site, verdicts } from "./browser.js";

const { visit, close } = await launch();
after(close);

const endless = "C(n) = a.C(n + 1);\nassert C(0) |= deadlock-free;\nassert 0 ~ 0;";

test("the engine is under 3 MB", () => {
  assert.ok(statSync(join(site, "engine.wasm")).size < 3e6);
});

test("the first screen has a model, its verdicts and a chart", async (t) => {
  const page = await visit(t);
  assert.deepEqual(await verdicts(page), ["holds", "holds", "fails", "holds"]);
  assert.match(await page.locator(".cm-line", { hasText: "Machine ~~ Fair" }).innerText(), /fails/);
  assert.match(await page.locator(".sheet").textContent(), /Cashier.*Brewer/s);
});

test("every example has the native verdicts", async (t) => {
  const page = await visit(t);
  const paths = readdirSync(join(root, "examples"), { recursive: true })
    .filter((path) => path.endsWith(".ccs"))
    .map((path) => `examples/${path}`);
  assert.ok(paths.length > 40);
  for (const path of paths) {
    await page.getByLabel("File").selectOption(path);
    const results = native(path).results ?? [];
    assert.deepEqual(
      await verdicts(page),
      results.map((each) => each.verdict),
      path,
    );
  }
});

test("values have 64 bits, and a fault is an error with its place", async (t) => {
  const model = `P = c!(4294967296 * 4 + 1).0; Q = a.c!([1][4294967296]).0;
    assert P ~ c!17179869185.0; assert P ~ c!1.0; assert Q ~ Q; assert Q |= fault-free;`;
  const page = await visit(t, { model });
  assert.deepEqual(await verdicts(page), ["holds", "fails", "error", "fails"]);
  await page.locator("[data-verdict=error] summary").click();
  assert.match(await page.locator(".problem").first().innerText(), /model.ccs:1:\d+: error/);
});

test("a query is built from lists, checked, and added to the model", async (t) => {
  const page = await visit(t, { model: "P = a.tau.0; Q = a.0;" });
  assert.deepEqual(await verdicts(page), []);
  await page.getByLabel("Choose: process").first().selectOption("P");
  await page.getByLabel("Question").selectOption({ label: "is weakly bisimilar to" });
  await page.getByLabel("Choose: other process").selectOption("Q");
  await press(page, "Check");
  assert.match(await page.locator(".asked [data-verdict=holds]").innerText(), /P ~~ Q/);
  await press(page, "Add to the model");
  assert.deepEqual(await verdicts(page), ["holds"]);
});

test("every question in the list is a query that the library reads", async (t) => {
  const page = await visit(t, { model: "P = a.b.P; Q = a.b.Q;" });
  await verdicts(page);
  const question = page.getByLabel("Question");
  const count = await question.locator("option").count();
  for (let index = 0; index < count; ++index) {
    await question.selectOption({ index });
    await press(page, "Check");
  }
  await page.locator(".asked .waiting").first().waitFor({ state: "detached" });
  assert.equal(
    await page.locator(".asked :is([data-verdict=holds], [data-verdict=fails])").count(),
    count,
  );
});

test("an edit takes the verdicts away, and brings new ones", async (t) => {
  const page = await visit(t, { model: "P = a.0;\nassert P ~ a.0;" });
  assert.deepEqual(await verdicts(page), ["holds"]);
  await retype(page, "P = b.0;\nassert P ~ a.0;");
  assert.equal(await page.locator(".mark .holds").count(), 0);
  assert.deepEqual(await verdicts(page), ["fails"]);
});

test("a long check shows its progress, and Stop makes it unknown", async (t) => {
  const page = await visit(t, { model: endless });
  await page.getByText(/Working: [\d,]+ states/).waitFor();
  await press(page, "Stop");
  assert.deepEqual(await verdicts(page), ["unknown", "unknown"]);
  await retype(page, "assert 0 ~ 0;");
  await page.getByText("Not checked yet").waitFor();
  await press(page, "Check all");
  assert.deepEqual(await verdicts(page), ["holds"]);
});

test("the end of the browser's stack costs one verdict, and no text", async (t) => {
  const model = `fun f(n) = if n == 0 then 0 else 1 + f(n - 1);
    assert c!(f(900000)).0 ~ 0; assert a.0 ~ a.0;`;
  const page = await visit(t, { model });
  const [first, second] = await verdicts(page);
  assert.deepEqual([first === "unknown" || first === "error", second], [true, "holds"]);
  await retype(page, `P = ${"(".repeat(20000)}0${")".repeat(20000)};`);
  await verdicts(page);
  await retype(page, "P = a.Q;");
  await page.locator(".cm-lintRange-error").waitFor();
});

test("a model's text stays text", async (t) => {
  const markup = "<img src=x onerror=alert(1)>&amp;</text><script>";
  const model = `// ${markup}\nP = a.0;\nassert P |= <a><"${markup}">tt;\nassert P |= [a]ff;`;
  const page = await visit(t, { model });
  assert.deepEqual(await verdicts(page), ["fails", "fails"]);
  assert.ok((await page.locator(".query").first().innerText()).includes(markup));
  await page.locator(".cm-line .process").first().hover();
  assert.ok((await page.locator(".cm-lsp-documentation").innerText()).includes(markup));
  assert.equal(await page.locator("main :is(img[src=x], script)").count(), 0);
});
