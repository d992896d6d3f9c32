// Terms, derivation trees and proofs.
import type { Equation, Marked, Proof, Tree } from "../engine/protocol";
import { type Child, html } from "./dom";

function spansOf(marked: Marked): Child[] {
  return marked.map((part) =>
    typeof part === "string" ? part : html("span", { class: part.role }, spansOf(part.parts)),
  );
}

export function term(marked: Marked): HTMLElement {
  return html("code", { class: "term" }, spansOf(marked));
}

/** An action that stands alone, with a τ for `tau`. */
export function actionText(action: string): string {
  return action === "tau" ? "τ" : action;
}

export function arrow(action: Child): HTMLElement {
  return html("span", { class: "arrow" }, action);
}

function inference({ rule, source, action, target, premises }: Tree): HTMLElement {
  return html(
    "div",
    { class: "inference" },
    html("div", { class: "premises" }, premises.map(inference)),
    html(
      "div",
      { class: "conclusion" },
      term(source),
      html("span", {}, arrow(term(action)), term(target)),
    ),
    html("span", { class: "rule" }, rule),
  );
}

export function derivationTree(tree: Tree): HTMLElement {
  const made = html(
    "div",
    { class: "tree", tabindex: 0, role: "group", "aria-label": "Derivation tree" },
    inference(tree),
  );
  requestAnimationFrame(() => {
    // A tree that is too wide gets each target under its source, and then smaller letters.
    made.classList.toggle("stacked", made.scrollWidth > made.clientWidth);
    const share = Math.min(Math.max((0.95 * made.clientWidth) / made.scrollWidth, 0.8), 0.95);
    made.style.fontSize = `${String(share)}em`;
    made.scrollLeft = (made.scrollWidth - made.clientWidth) / 2;
    made.scrollIntoView({ block: "nearest" });
  });
  return made;
}

function equationRows({ term: marked, sign, reason }: Equation): Child {
  return [
    sign !== undefined && [
      html("span", { class: "sign" }, sign),
      html("span", { class: "reason" }, reason),
    ],
    term(marked),
  ];
}

export function proofText(proof: Proof, isWhole = true): HTMLElement {
  return html(
    "div",
    { class: "proof" },
    proof.theorem &&
      html(
        "p",
        {},
        html("b", {}, isWhole ? "Theorem. " : "To prove: "),
        html("code", {}, proof.theorem),
      ),
    proof.parts.map((part) =>
      "steps" in part
        ? html("div", { class: "derivation" }, part.steps.map(equationRows))
        : "remark" in part
          ? html("p", { class: "remark" }, part.remark)
          : html("pre", { class: "declares" }, part.declares),
    ),
  );
}
