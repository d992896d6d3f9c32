// The built page in Chromium, served from a subfolder by a server that knows few media types.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { basename, extname, join } from "node:path";
import { fileURLToPath } from "node:url";

import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../../..", import.meta.url));
export const site = process.env.CCS_SITE ?? join(root, "build/web");
const bin = process.env.CCS_BIN ?? join(root, "build/bin");
const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** What ccs-check says, as JSON. */
export function native(...words) {
  const options = { cwd: root, encoding: "utf8", maxBuffer: 2 ** 28 };
  return JSON.parse(spawnSync(join(bin, "ccs-check"), ["--json", ...words], options).stdout);
}

export async function launch() {
  const server = createServer((request, response) => {
    readFile(join(site, basename(request.url))).then(
      (content) =>
        response
          .setHeader("Content-Type", types[extname(request.url)] ?? "application/octet-stream")
          .end(content),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const address = `http://127.0.0.1:${server.address().port}/course/index.html`;
  const browser = await chromium.launch({
    executablePath: execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });

  /** A page with empty storage, which fails the test if it throws or asks another host. */
  async function visit(test, { model, hash = "", ...options } = {}) {
    const context = await browser.newContext({
      viewport: { width: 1360, height: 820 },
      ...options,
    });
    const faults = [];
    const page = await context.newPage();
    page.setDefaultTimeout(Number(process.env.CCS_PATIENCE ?? 120_000));
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("request", (request) => {
      if (
        !/^(data:|blob:)/.test(request.url()) &&
        !request.url().startsWith(new URL(".", address))
      ) {
        faults.push(`it asked for ${request.url()}`);
      }
    });
    test.after(async () => {
      await context.close();
      assert.deepEqual(faults, []);
    });
    await page.goto(address + (model === undefined ? hash : `#model=${encodeURIComponent(model)}`));
    return page;
  }

  async function close() {
    await browser.close();
    server.close();
  }
  return { address, visit, close };
}

/** Waits until all claims are checked. */
export async function verdicts(page) {
  await page
    .locator("body:not(.outdated) .summary h2", { hasText: /claim|mistake|not read/ })
    .waitFor({ state: "attached" });
  return page
    .locator(".claims .answer")
    .evaluateAll((all) => all.map((each) => each.dataset.verdict));
}

/** The panel of the tab that is shown, once it waits for nothing. */
export async function settled(page) {
  await page.locator(".view:not([hidden], [aria-busy])").waitFor();
  return page.locator(".view:not([hidden])");
}

export async function turnTo(page, name) {
  await verdicts(page);
  await page.getByRole("tab", { name }).click();
  return settled(page);
}

export async function press(page, name) {
  await page
    .getByRole("button", { name, exact: typeof name === "string" })
    .first()
    .click();
  await settled(page);
}

export async function downloaded(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return readFile(await file.path());
}

export async function retype(page, text) {
  await page.locator(".cm-content").click();
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(text);
}
