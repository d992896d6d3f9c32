import assert from "node:assert/strict";
import { after, test } from "node:test";

import { downloaded, launch, press, retype, settled, turnTo, verdicts } from "./browser.js";

const { visit, close } = await launch();
after(close);

const says = async (page, pattern) =>
  assert.match(await (await settled(page)).innerText(), pattern);

async function choose(page, name, within = page) {
  await within.getByRole("button", { name, exact: true }).click();
  await settled(page);
}

test("a failure's run is stepped through, left, and taken up again", async (t) => {
  const page = await visit(t);
  await verdicts(page);
  await press(page, "Step through this run");
  await press(page, "Next step");
  await says(page, /Step 1 of 2/);
  await press(page, /meet on beans/);
  await says(page, /2 steps so far/);
  await press(page, "Return to the run");
  await press(page, "To the end");
  await says(page, /Here: Fair cannot follow/);
  await press(page, "Why?");
  await page.locator(".tree").waitFor();
});

test("the stepper takes a value, refuses a wrong one, and finds a deadlock", async (t) => {
  const page = await visit(t, { model: "P = put?x:0..3.get!x.a.0;" });
  await turnTo(page, "Step");
  await page.getByLabel("Value").fill("9");
  await press(page, /put\?/);
  assert.equal(await page.locator(".view:not([hidden]) .problem").count(), 1);
  await page.getByLabel("Value").fill("2");
  await press(page, /put\?/);
  await says(page, /get!2/);
  await press(page, "Find a deadlock");
  await says(page, /Deadlock: there is no move.*3 steps so far/s);
  await page.keyboard.press("Control+Enter");
  assert.doesNotMatch(await (await turnTo(page, "Step")).innerText(), /before you changed/);
  await retype(page, "P = b.0;");
  await page.getByText("as it was before you changed it").waitFor();
  await press(page, "Start again");
  await says(page, /Its moves\s+b\s/);
});

test("a graph grows where it is clicked, and a move shows its derivation", async (t) => {
  const page = await visit(t, { model: "C(n) = up.C(n + 1); P = C(0) \\ {x};" });
  const view = await turnTo(page, "Explore");
  await says(page, /8 states, 7 moves so far/);
  await view.locator(".node").last().focus();
  await page.keyboard.press("Enter");
  await says(page, /9 states, 8 moves so far/);
  await press(page, "Fit");
  await view.locator(".node").last().click();
  await says(page, /10 states/);
  await view.locator(".edge text").nth(2).click();
  await settled(page);
  assert.deepEqual(await view.locator(".rule").first().innerText(), "prefix");
  const before = await view.locator(".graph > svg > g").getAttribute("transform");
  await press(page, "Zoom in");
  assert.notEqual(await view.locator(".graph > svg > g").getAttribute("transform"), before);
});

test("a graph is coloured, collapsed and saved", async (t) => {
  const page = await visit(t, { model: "P = a.tau.tau.b!(1, [2]).P;" });
  const view = await turnTo(page, "Explore");
  await view.getByLabel("Relation").selectOption("weak");
  await settled(page);
  const fills = await view
    .locator(".node rect")
    .evaluateAll((all) => all.map((each) => each.getAttribute("fill")));
  assert.deepEqual([fills.length, new Set(fills).size], [4, 2]);
  await view.getByLabel("Collapse").check();
  await says(page, /2 states, 2 moves/);
  assert.match((await downloaded(page, "AUT")).toString(), /^des \(0, ?2, ?2\)/);
  assert.match((await downloaded(page, "DOT")).toString(), /^digraph/);
  assert.match((await downloaded(page, "SVG")).toString(), /^<svg xmlns.*b!\(1,\[2\]\)/s);
  assert.equal((await downloaded(page, "PNG")).toString("latin1", 1, 4), "PNG");
});

test("a term with signs of markup stays text in a saved picture", async (t) => {
  const page = await visit(t, { model: "P = a.c?x:0..1 when x < 1.0;" });
  await turnTo(page, "Explore");
  assert.match((await downloaded(page, "SVG")).toString(), /x &lt; 1/);
});

test("the spectrum shows each relation, and the reason for a gap", async (t) => {
  const page = await visit(t, { model: "assert not a.(b.0 + c.0) ~ a.b.0 + a.c.0;" });
  const view = await turnTo(page, "Spectrum");
  assert.equal(await view.locator(".node").count(), 12);
  assert.equal(await view.locator(".node.holds").count(), 2);
  await choose(page, "sim: only left ≥ right");
  await says(page, /fails.*<=\[sim\].*Formula/s);
});

test("a law is proved by clicking subterms, and a false step is refused", async (t) => {
  const page = await visit(t, { model: "assert not a.0 ~ 0; assert a.tau.(b.0 + b.0) == a.b.0;" });
  const view = await turnTo(page, "Prove");
  await view.locator(".term.open .name").first().click();
  await press(page, /law 6.*a\.\(b/);
  await page.getByLabel("Next step").fill("a.c.0");
  await press(page, "Take");
  await says(page, /false/);
  await view.locator(".term.open").focus();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  await view.locator(".laws", { hasText: "Rewrite b.0 + b.0" }).waitFor();
  await press(page, /law 3/);
  await says(page, /Proved/);
  assert.match((await downloaded(page, "Text")).toString(), /law 6.*law 3/s);
  await press(page, "Undo");
  await says(page, /Click a part/);
});

test("hints lead to a proof with recursion, and a whole one is shown", async (t) => {
  const page = await visit(t, { model: "P = a.a.P; Q = a.Q; assert P == Q;" });
  const view = await turnTo(page, "Prove");
  for (let hints = 0; hints < 20 && !(await view.locator(".proved").count()); ++hints) {
    await press(page, "Hint");
    await press(page, "Take this step");
  }
  await says(page, /Proved/);
  await press(page, "Show a proof");
  await says(page, /unique solution/);
  await view.getByLabel("Right process", { exact: true }).fill("a.0");
  await press(page, "Prove it myself");
  await press(page, "Hint");
  await says(page, /fails/);
});

test("the game is won on the graphs, and lost as the defender", async (t) => {
  const page = await visit(t, { model: "P = a.b.0 + a.c.0; Q = a.(b.0 + c.0); assert P ~ Q;" });
  const view = await turnTo(page, "Game");
  await choose(page, "b.0", view.getByLabel("The left process"));
  await view
    .getByLabel("The right process")
    .locator(".edge", { hasText: "c" })
    .locator("text")
    .click();
  await says(page, /You win/);
  await press(page, "Take back");
  await says(page, /Attack with/);
  await view.getByLabel("Role").selectOption("defend");
  await says(page, /The tool attacks/);
  await view.locator(".details .code").first().click();
  await says(page, /The tool wins/);
});

test("the keyboard leaves the editor and reaches every view", async (t) => {
  const page = await visit(t);
  await verdicts(page);
  await page.locator(".cm-content").focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  for (const name of ["Explore", "Step", "Spectrum", "Prove", "Game", "Check"]) {
    await page.keyboard.press("ArrowRight");
    assert.equal(await (await settled(page)).getAttribute("id"), `panel-${name}`);
  }
});

test("no view is wider than a phone, and the dark theme follows the system", async (t) => {
  const page = await visit(t, { viewport: { width: 360, height: 740 }, colorScheme: "dark" });
  for (const name of ["Check", "Explore", "Step", "Spectrum", "Prove", "Game"]) {
    const view = await turnTo(page, name);
    assert.ok(await view.evaluate((shown) => shown.scrollWidth <= 360), name);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 360), name);
  }
  assert.equal(await page.locator("html").getAttribute("data-theme"), "dark");
  await press(page, "Dark");
  await page.reload();
  assert.equal(await page.locator("html").getAttribute("data-theme"), "light");
});
