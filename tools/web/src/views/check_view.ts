import type { Mark } from "../editor/marks";
import { type Engine, Stopped, isMistake } from "../engine/engine";
import type { Answer, Claim, Model, Verdict } from "../engine/protocol";
import { sourceOfProcesses } from "../files/project";
import { type Child, button, counted, fill, html } from "../parts/dom";
import { hint, messageOf, trouble } from "../parts/notices";
import { answerCard, leadsTo } from "./answer";
import { QueryBuilder } from "./query_builder";
import type { Loaded, Topic, ViewName, Workshop } from "./view";

/** What the verdicts need of the editor. */
export interface Margin {
  mark(all: Mark[]): void;
  scrollTo(line: number): void;
  appendLine(line: string): void;
}

interface Row {
  claim: Claim;
  element: HTMLElement;
  answers: Answer[];
}

const worstFirst: Verdict[] = ["error", "fails", "unknown", "holds"];

function answerWithout(query: string, error: unknown): Answer {
  return {
    query,
    verdict: isMistake(error) ? "error" : "unknown",
    message: isMistake(error) ? "" : messageOf(error),
    errors: isMistake(error) ? messageOf(error) : "",
    sizes: "",
    warnings: "",
    formula: "",
    explanation: [],
  };
}

function waitingCard(query: string): HTMLElement {
  const sign = html("span", { class: "badge" }, "…");
  return html("div", { class: "answer waiting" }, sign, html("code", { class: "query" }, query));
}

/** The model's claims with their verdicts, and a way to ask more. */
export class CheckView {
  readonly element: HTMLElement;
  private readonly heading = html("div", { class: "row summary", role: "status" });
  private readonly claims = html("div", { class: "claims" });
  private readonly asked = html("div", { class: "asked" });
  private readonly builder: QueryBuilder;
  private loaded: Loaded | undefined;
  private rows: Row[] = [];

  /** The engine is for the claims alone. `again` asks for a new round of them. */
  constructor(
    private readonly workshop: Workshop,
    private readonly engine: Engine,
    private readonly margin: Margin,
    private readonly again: () => void,
  ) {
    this.builder = new QueryBuilder(
      (query) => void this.ask(query),
      (query) => {
        margin.appendLine(`assert ${query.replace(/;$/, "")};`);
      },
    );
    this.element = html(
      "section",
      { class: "view" },
      this.heading,
      this.claims,
      this.builder.element,
      this.asked,
    );
  }

  /** What a view starts with: the processes of the claim that suits it best. */
  topicFor(view: ViewName): Topic {
    const answers = this.rows.flatMap<Answer | Claim>((row) =>
      row.answers.length > 0 ? row.answers : row.claim,
    );
    const plain = this.loaded?.survey.processes.filter((each) => !each.hasParameters) ?? [];
    const best =
      answers.find((each) => leadsTo(view, each)) ??
      answers.find((each) => each.right) ??
      answers[0];
    const left = best?.left ?? plain.at(-1)?.name;
    const right = best?.right ?? plain.filter(({ name }) => name !== left).at(-1)?.name;
    return { left, right, relation: best?.relation };
  }

  /** The text has changed, so what is shown says nothing about it. */
  outdate(): void {
    this.loaded = undefined;
    this.rows = [];
    this.engine.stop();
  }

  showTrouble(error: unknown): void {
    this.show(undefined, trouble(error));
    this.head(isMistake(error) ? "The model has a mistake" : "The model was not read");
  }

  /** Lists the claims, and leaves them for the user to start. */
  wait(loaded: Loaded): void {
    this.rows = loaded.survey.claims.map((claim) => ({
      claim,
      element: html("div", {}, waitingCard(claim.text)),
      answers: [],
    }));
    this.show(
      loaded,
      this.rows.map((row) => row.element),
    );
    this.offerQuestions(loaded);
    this.head("Not checked yet");
  }

  async check(loaded: Loaded): Promise<void> {
    const opened = [...this.claims.querySelectorAll("details[open] .query")];
    const wasOpen = new Set(opened.map((each) => each.textContent));
    this.wait(loaded);
    this.head("Checking…");
    let hasOpened = false;
    let stop: Stopped | undefined;
    for (const [claim, row] of this.rows.entries()) {
      try {
        if (stop) {
          throw stop;
        }
        row.answers = await this.engine.ask(loaded.model, "check", { claim });
      } catch (error) {
        stop = error instanceof Stopped ? error : undefined;
        row.answers = [answerWithout(row.claim.text, error)];
      }
      if (this.loaded !== loaded) {
        return;
      }
      const cards = row.answers.map((answer) => {
        const isFirstBad = !hasOpened && answer.verdict !== "holds";
        hasOpened ||= isFirstBad;
        return answerCard(answer, this.workshop, isFirstBad || wasOpen.has(answer.query));
      });
      fill(row.element, cards);
      this.markVerdicts(loaded.model);
    }
    this.offerQuestions(loaded);
    this.sumUp();
  }

  private show(loaded: Loaded | undefined, content: Child): void {
    this.loaded = loaded;
    this.builder.element.hidden = !loaded;
    this.margin.mark([]);
    fill(this.claims, content);
    fill(this.asked);
  }

  private offerQuestions({ survey }: Loaded): void {
    this.builder.offer(survey, this.topicFor("Spectrum"));
  }

  private head(words: string): void {
    const again = button("Check all", this.again, { title: "Ctrl+Enter" });
    const ask = this.loaded && button("Ask…", this.builder.reveal.bind(this.builder));
    fill(this.heading, html("h2", {}, words), ask, again);
  }

  private sumUp(): void {
    const verdicts = this.rows.flatMap((row) => row.answers.map((each) => each.verdict));
    const parts = [...worstFirst].reverse().flatMap((verdict) => {
      const count = verdicts.filter((each) => each === verdict).length;
      const plural = { holds: "hold", fails: "fail", unknown: "unknown", error: "errors" }[verdict];
      return count === 0 ? [] : `${String(count)} ${count === 1 ? verdict : plural}`;
    });
    this.head(
      parts.length ? `${counted(verdicts.length, "claim")}: ${parts.join(", ")}` : "No claims",
    );
    if (parts.length === 0) {
      const example = html("code", {}, "assert P ~~ Q;");
      fill(this.claims, hint("Write one, such as ", example, ", or build one below."));
    }
  }

  private markVerdicts({ path }: Model): void {
    const marks = this.rows.flatMap(({ claim: { file, range }, element, answers }): Mark[] => {
      const verdict = worstFirst.find((worst) => answers.some((each) => each.verdict === worst));
      if (!range || !verdict || (file !== path && file !== sourceOfProcesses(path))) {
        return [];
      }
      const { line } = range.end;
      const reveal = (): void => {
        const card = element.querySelector<HTMLDetailsElement>(`[data-verdict=${verdict}]`);
        this.workshop.visit("Check", {});
        card?.setAttribute("open", "");
        card?.querySelector("summary")?.focus({ preventScroll: true });
        card?.scrollIntoView({ block: "start" });
      };
      element.onclick = ({ target }): void => {
        if (target instanceof Element && target.closest("summary")) {
          this.margin.scrollTo(line);
        }
      };
      return [{ line, verdict, reveal }];
    });
    this.margin.mark(marks);
  }

  private async ask(query: string): Promise<void> {
    const { loaded } = this;
    if (loaded) {
      const place = html("div", {}, waitingCard(query));
      this.asked.prepend(place);
      const answers = await this.workshop.engine
        .ask(loaded.model, "check", { query })
        .catch((error: unknown) => [answerWithout(query, error)]);
      fill(
        place,
        answers.map((answer) => answerCard(answer, this.workshop, true)),
      );
      place.querySelector(".why")?.firstElementChild?.scrollIntoView({ block: "nearest" });
    }
  }
}
