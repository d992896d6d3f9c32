// An answer, with its reason and the ways to look further.
import type { Answer, Run } from "../engine/protocol";
import { chart } from "../graphs/pictures";
import { type Child, button, html } from "../parts/dom";
import { badge, hint, problem } from "../parts/notices";
import type { ViewName, Workshop } from "./view";

export const provableRelations = { congruence: "==", weak: "~~", strong: "~" };

const ways: [ViewName, string][] = [
  ["Step", "Step through this run"],
  ["Prove", "Prove it"],
  ["Game", "Play the game"],
  ["Spectrum", "Try every relation"],
  ["Explore", "Explore"],
];

function paragraphs(lines: string[]): Child {
  return lines.map((line) => line !== "" && html("p", {}, line));
}

function runParts(run: Run, { graphviz }: Workshop): Child {
  return [
    paragraphs(run.before),
    run.chart ? chart(run.chart, graphviz) : run.text && html("pre", {}, run.text),
    !run.chart && run.ending && html("pre", {}, run.ending),
    !run.chart && paragraphs(run.after),
  ];
}

/** Whether that view has more to say about an answer, or about a claim that may be true. */
export function leadsTo(
  view: ViewName,
  { left, right, relation = "", isNegated, run, verdict = "holds" }: Partial<Answer>,
): boolean {
  return {
    Check: false,
    Step: run?.stored !== undefined,
    Prove: verdict === (isNegated ? "fails" : "holds") && relation in provableRelations,
    Game: relation === "strong" || relation === "weak",
    Spectrum: right !== undefined,
    Explore: left !== undefined,
  }[view];
}

function waysOn(answer: Answer, workshop: Workshop): Child {
  const buttons = ways
    .filter(([view]) => leadsTo(view, answer))
    .map(([view, label]) =>
      button(label, workshop.visit.bind(workshop, view, answer), {
        class: view === "Step" && "primary",
      }),
    );
  return buttons.length > 0 && html("div", { class: "row" }, buttons);
}

function reasonFor(answer: Answer, workshop: Workshop): HTMLElement {
  const { message, errors, warnings, formula, explanation, run, traces, sizes } = answer;
  return html(
    "div",
    { class: "why" },
    errors && problem(errors),
    waysOn(answer, workshop),
    paragraphs([message]),
    warnings && html("pre", { class: "doubt" }, warnings.trimEnd()),
    formula && html("p", {}, "Formula: ", html("code", { class: "formula" }, formula)),
    paragraphs(explanation),
    run && runParts(run, workshop),
    traces && html("pre", {}, traces),
    sizes && hint(sizes),
  );
}

/** Its reason is drawn when it is first opened. */
export function answerCard(answer: Answer, workshop: Workshop, isOpen = false): HTMLDetailsElement {
  const summary = html(
    "summary",
    {},
    badge(answer.verdict),
    html("code", { class: "query" }, answer.query),
    answer.warnings && html("span", { class: "badge unknown" }, "warning"),
  );
  const card = html("details", { class: "answer", "data-verdict": answer.verdict }, summary);
  const draw = (): void => {
    if (card.open && card.childElementCount === 1) {
      card.append(reasonFor(answer, workshop));
    }
  };
  card.addEventListener("toggle", draw);
  card.open = isOpen;
  draw();
  return card;
}
