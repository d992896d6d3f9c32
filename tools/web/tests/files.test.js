import assert from "node:assert/strict";
import { after, test } from "node:test";

import { downloaded, launch, press, retype, verdicts } from "./browser.js";

const { visit, close } = await launch();
after(close);

const textOf = async (page) => (await downloaded(page, "Save")).toString();

async function open(page, files) {
  await verdicts(page);
  const given = Object.entries(files).map(([name, content]) => ({
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(content),
  }));
  await page.locator("input[type=file]").setInputFiles(given);
  await page.waitForFunction(
    (names) => names.includes(document.querySelector("#file").value.split("/").at(-1)),
    Object.keys(files),
  );
}

test("mistakes are marked and names completed as one types", async (t) => {
  const page = await visit(t, { model: "Buffer = put.Buffer;\n" });
  await verdicts(page);
  await page.locator(".cm-content").press("Control+End");
  await page.keyboard.type("P = a.Buf");
  await page.locator(".cm-completionLabel", { hasText: "Buffer" }).waitFor();
  assert.equal(await page.locator(".cm-lintRange-error").innerText(), "Buf");
  await page.keyboard.press("Tab");
  await page.locator(".cm-lintRange-error").waitFor({ state: "detached" });
  assert.equal(await textOf(page), "Buffer = put.Buffer;\nP = a.Buffer");
});

test("a link opens its text exactly, replaces no file, and edits outlast a reload", async (t) => {
  const model = "P = a.0 + b!(7 % 4).0; // τ & model=# é\nassert P |= <a>tt;";
  const page = await visit(t, { model });
  assert.deepEqual(await verdicts(page), ["holds"]);
  assert.equal(await textOf(page), model);
  await retype(page, "assert a.0 ~ 0;");
  await page.reload();
  assert.deepEqual(await verdicts(page), ["fails"]);
  await page.evaluate(() => (location.hash = "model=assert%200~0"));
  await page.getByText("1 claim: 1 holds").waitFor();
  await page.getByLabel("File").selectOption("shared/model.ccs");
  assert.equal(await textOf(page), "assert a.0 ~ 0;");
});

test("a damaged link is refused, and shows no other model's verdicts", async (t) => {
  const page = await visit(t, { hash: "#model=assert%200~0%2" });
  assert.match(await page.locator("#banner", { hasText: "link" }).innerText(), /cut short/);
  assert.deepEqual(await verdicts(page), []);
});

test("a shared link carries the files that the model imports", async (t) => {
  const page = await visit(t);
  await open(page, { "lib.ccs": "L = a.0;", "main.ccs": 'import "lib.ccs"; assert L ~ a.0;' });
  assert.deepEqual(await verdicts(page), ["holds"]);
  await press(page, "Share");
  const { hash } = new URL(await page.getByLabel("Link").inputValue());
  assert.deepEqual(await verdicts(await visit(t, { hash })), ["holds"]);
  await open(page, { "lib.ccs": "L = b.0;" });
  await page.getByLabel("File").selectOption("main.ccs");
  assert.deepEqual(await verdicts(page), ["fails"]);
  await page.getByLabel("File").selectOption("older/lib.ccs");
  assert.equal(await textOf(page), "L = a.0;");
});

test("pseuCo, an imported .aut file and time are asked about", async (t) => {
  const page = await visit(t);
  await open(page, {
    "x.aut": "des (0, 1, 1)\n(0, a, 0)\n",
    "timed.ccs": 'import "x.aut" as X; P = 2.X; assert P ~[untimed-strong] X; assert P ~ X;',
  });
  await page.getByLabel("File").selectOption("timed.ccs");
  assert.deepEqual(await verdicts(page), ["holds", "fails"]);
  const untimed = page.getByLabel("Question").locator("option", { hasText: "without time" });
  assert.notEqual(await untimed.count(), 0);
  await open(page, { "relay.ccs": "P := a!.i.P\nP" });
  await untimed.first().waitFor({ state: "detached" });
  await page.getByLabel("Query").fill("Main ~~ a!.Main");
  await press(page, "Check");
  await page.locator(".asked [data-verdict=holds]").waitFor();
  assert.equal(await page.getByRole("button", { name: "Add to the model" }).count(), 0);
});

test("a Workbench script in UTF-16 is read", async (t) => {
  const page = await visit(t);
  const script = "\uFEFFagent A = a.tau.0;\r\nagent B = a.0;\r\neq(A, B);\r\nstrongeq(A, B);\r\n";
  await open(page, { "old.cwb": Buffer.from(script, "utf16le") });
  assert.deepEqual(await verdicts(page), ["holds", "fails"]);
  assert.match(await page.locator(".cm-line").nth(3).innerText(), /strongeq.*fails/s);
});

test("a CAAL project is edited by its processes, and saved with its properties", async (t) => {
  const options = { type: "strong", firstProcess: "A", secondProcess: "B" };
  const project = {
    title: "T",
    ccs: "A = go!.0;\nB = go!.0;",
    properties: [{ className: "Bisimulation", options }],
  };
  const page = await visit(t);
  await open(page, { "p.caal": JSON.stringify(project) });
  assert.deepEqual(await verdicts(page), ["holds"]);
  await retype(page, "A = go!.0; B = 0;");
  assert.deepEqual(await verdicts(page), ["fails"]);
  assert.deepEqual(JSON.parse(await textOf(page)), { ...project, ccs: "A = go!.0; B = 0;" });
});

test("a changed example can be reverted, and a file renamed and deleted", async (t) => {
  const page = await visit(t);
  page.on("dialog", (dialog) => dialog.accept("mine.ccs"));
  await verdicts(page);
  await retype(page, "assert 0 ~ 0;");
  await press(page, "Revert");
  assert.equal((await verdicts(page)).length, 4);
  await press(page, "Rename");
  assert.equal(await page.getByLabel("File").inputValue(), "mine.ccs");
  await press(page, "Delete");
  assert.equal(await page.getByLabel("File").inputValue(), "examples/welcome.ccs");
});

test("a browser that stores nothing says so, and still works", async (t) => {
  const page = await visit(t);
  await verdicts(page);
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new Error("full");
    };
  });
  await retype(page, "assert 0 ~ 0;");
  assert.deepEqual(await verdicts(page), ["holds"]);
  assert.match(await page.locator("#banner").innerText(), /Save the file/);
});

test("an edit of an import in another tab is checked here, also by way of a mistake", async (t) => {
  const page = await visit(t);
  await open(page, {
    "lib.ccs": "const N = 1;",
    "main.ccs": 'import "lib.ccs"; assert c!N.0 ~ c!10.0;',
  });
  assert.deepEqual(await verdicts(page), ["fails"]);
  const other = await page.context().newPage();
  await other.goto(page.url());
  await other.getByLabel("File").selectOption("lib.ccs");
  await retype(other, "const N = ;");
  await page.getByText("The model has a mistake").waitFor();
  await press(page, "Share");
  assert.match(await page.getByLabel("Link").inputValue(), /file=lib.ccs/);
  await retype(other, "const N = 10;");
  await page.getByText("1 claim: 1 holds").waitFor();
});

test("a file keeps its history, and a saved example opens again with its imports", async (t) => {
  const page = await visit(t, { model: "P = 0;" });
  await verdicts(page);
  await retype(page, "lost");
  await page.getByLabel("File").selectOption("examples/programs/four-attempts.ccs");
  const count = (await verdicts(page)).length;
  const saved = await textOf(page);
  await page.getByLabel("File").selectOption("shared/model.ccs");
  await page.locator(".cm-content").press("Control+z");
  assert.equal(await textOf(page), "P = 0;");
  await open(page, { "four-attempts.ccs": saved });
  assert.equal((await verdicts(page)).length, count);
});
