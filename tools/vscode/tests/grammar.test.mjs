import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

await oniguruma.loadWASM(readFileSync("node_modules/vscode-oniguruma/release/onig.wasm"));
const { path, scopeName } = JSON.parse(readFileSync("package.json")).contributes.grammars[0];
const grammar = await new textmate.Registry({
  onigLib: oniguruma,
  loadGrammar: () => JSON.parse(readFileSync(path)),
}).loadGrammar(scopeName);

/** The pieces of a line that have a scope with this word in it. */
function pieces(line, word) {
  return grammar
    .tokenizeLine(line)
    .tokens.filter(({ scopes }) => scopes.at(-1).includes(word))
    .map(({ startIndex, endIndex }) => line.slice(startIndex, endIndex));
}

test("actions are told from processes and keywords", () => {
  const line = "P' = if n < 2 then in.'out.tau.P' else put?x.get[1]!x.0;";
  assert.deepEqual(pieces(line, "input"), ["in", "put"]);
  assert.deepEqual(pieces(line, "output"), ["'out", "get"]);
  assert.deepEqual(pieces(line, "silent"), ["tau"]);
  assert.deepEqual(pieces(line, "control"), ["if", "then", "else"]);
  assert.deepEqual(pieces(line, "type"), ["P'", "P'"]);
});

test("a star starts a comment only where it cannot multiply", () => {
  assert.deepEqual(pieces("* a remark", "comment"), ["* a remark"]);
  assert.deepEqual(pieces("P = a.0; * a remark", "comment"), ["* a remark"]);
  assert.deepEqual(pieces("const N = 2 * (M + 1) * 3*x; // six", "comment"), ["// six"]);
  assert.deepEqual(pieces('import "a//b.ccs";', "comment"), []);
});

test("a keyword inside a longer name is none", () => {
  assert.deepEqual(pieces("fun sender(items) = minimum;", "control"), ["fun"]);
});
