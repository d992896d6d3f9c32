import { isMistake } from "../engine/engine";
import type { Entry, Notebook, Proof, Rewritings, Told } from "../engine/protocol";
import {
  type Child,
  button,
  codeInput,
  download,
  fill,
  form,
  html,
  option,
  submit,
} from "../parts/dom";
import { hint, trouble } from "../parts/notices";
import { proofText, term } from "../parts/terms";
import { answerCard, provableRelations } from "./answer";
import { PairView } from "./pair_view";
import { follow } from "./script";
import { offerSubterms } from "./subterms";
import type { Topic, Workshop } from "./view";

const shortcuts = [
  ["Expand", "expand", "The expansion theorem, through names and restrictions"],
  ["Small step", "expand small", "One numbered law toward the expansion"],
  ["Tidy", "expand tidy", "The monoid and tau laws, while any fits"],
] as const;

function saving(proof: Proof): Child {
  return html(
    "div",
    { class: "row caption" },
    "Save as",
    button("Text", download.bind(null, "proof.txt", proof.text)),
    button("LaTeX", download.bind(null, "proof.tex", proof.latex)),
  );
}

/** A derivation that the user makes by the laws, or a proof that the library finds. */
export class ProveView extends PairView {
  private readonly sign = html(
    "select",
    { "aria-label": "Relation", class: "code" },
    Object.values(provableRelations).map((sign) => option(sign)),
  );
  private readonly body = html("div", { class: "stack" });
  private readonly laws = html("div", { class: "laws", "aria-live": "polite" });
  private readonly line = codeInput("Next step", { required: true, class: "code wide" });
  /** The first is there from the start, if there is a theorem. */
  private script: Entry[] = [];
  private given = { process: "", entries: 0 };
  private isAutomatic = false;

  constructor(workshop: Workshop) {
    super(workshop);
    const begin = (isAutomatic: boolean): void => {
      this.isAutomatic = isAutomatic;
      this.restart();
    };
    this.sign.addEventListener("change", this.restart.bind(this));
    this.right.input.required = false;
    this.line.placeholder = "= TERM,  from TERM,  name X,  fold X";
    fill(
      this.element,
      form(
        begin.bind(null, false),
        this.left.element,
        this.sign,
        this.right.element,
        submit("Prove it myself"),
        button("Show a proof", begin.bind(null, true)),
      ),
      this.body,
      this.alert,
    );
  }

  protected get hasWork(): boolean {
    return this.script.length > this.given.entries;
  }

  protected override take(topic: Topic): void {
    const signs: Record<string, string | undefined> = provableRelations;
    super.take(topic);
    this.sign.value = signs[topic.relation ?? ""] ?? provableRelations.congruence;
    this.isAutomatic = false;
  }

  protected async start(): Promise<void> {
    const theorem = `${this.left.value} ${this.sign.value} ${this.right.value}`;
    const hasTheorem = this.right.value !== "";
    this.script = [];
    this.given = { process: hasTheorem ? "" : this.left.value, entries: Number(hasTheorem) };
    fill(this.body, !this.left.value && hint("Name two processes, or one to rewrite freely."));
    if (!this.left.value) {
      return;
    }
    if (hasTheorem && this.isAutomatic) {
      fill(this.body, (await this.prove(theorem)).map(this.partOf.bind(this)));
    } else {
      await this.goTo(hasTheorem ? [`proof ${theorem}`] : []);
    }
  }

  private async prove(theorem: string): Promise<Told[]> {
    const script = [`prove ${theorem}`];
    const { told } = await follow(this.workshop.engine, this.loaded.model, { script }, "nothing");
    return told.flat();
  }

  private partOf(told: Told): Child {
    if ("proof" in told) {
      return [proofText(told.proof), saving(told.proof)];
    }
    if ("answer" in told) {
      return answerCard(told.answer, this.workshop, true);
    }
    if ("hint" in told) {
      const take = button("Take this step", this.adder(told.line), { "data-key": "Hint" });
      return html("div", { class: "guide" }, html("pre", {}, told.hint), take);
    }
    return "note" in told && hint(told.note);
  }

  private adder(entry: Entry): () => void {
    return this.attempt.bind(this, () => this.goTo([...this.script, entry]));
  }

  private async goTo(script: Entry[]): Promise<void> {
    const { engine } = this.workshop;
    const { model } = this.loaded;
    const { process } = this.given;
    const { told } = await follow(engine, model, { process, script }, "nothing");
    const news = told.at(-1) ?? [];
    const isRefuted = news.some((each) => "answer" in each);
    const { shown } = await engine.step(model, { process, script }, "notebook");
    // A hint and a false step change nothing, so there is nothing of them to undo.
    if (!isRefuted && script.at(-1) !== "hint") {
      this.script = script;
      this.line.value = "";
    }
    this.draw(shown, news.map(this.partOf.bind(this)));
  }

  /** A false theorem has no next step, and gets the reason why it is false. */
  private async advise(notebook: Notebook): Promise<void> {
    try {
      await this.goTo([...this.script, "hint"]);
    } catch (error) {
      if (!isMistake(error)) {
        throw error;
      }
      const answers = (await this.prove(notebook.theorem)).filter((each) => "answer" in each);
      if (answers.length === 0) {
        throw error;
      }
      this.draw(notebook, answers.map(this.partOf.bind(this)));
    }
  }

  private draw(notebook: Notebook, news: Child): void {
    const wasAtLaws = this.laws.contains(document.activeElement);
    const text = proofText(notebook, notebook.isProved);
    const last = [...text.querySelectorAll<HTMLElement>(".term")].at(-1);
    const undo = this.attempt.bind(this, () => this.goTo(this.script.slice(0, -1)));
    if (last && !notebook.isProved) {
      offerSubterms(last, (subterm) => void this.listLaws(subterm));
    }
    fill(this.laws, hint("Click a part of the last term to see the laws that fit it."));
    const tools = [
      shortcuts.map(([label, command, title]) => button(label, this.adder(command), { title })),
      notebook.theorem &&
        button(
          "Hint",
          this.attempt.bind(this, () => this.advise(notebook)),
        ),
    ];
    fill(
      this.body,
      text,
      notebook.isProved ? html("p", { class: "proved", role: "status" }, "✓ Proved.") : this.laws,
      !notebook.isProved && news,
      html(
        "div",
        { class: "row" },
        !notebook.isProved && tools,
        button("Undo", undo, { disabled: !this.hasWork }),
      ),
      !notebook.isProved && form(this.takeLine.bind(this), this.line, html("button", {}, "Take")),
      saving(notebook),
    );
    if (wasAtLaws) {
      this.body.querySelector<HTMLElement>(".term.open, button")?.focus({ preventScroll: true });
    }
    this.laws.scrollIntoView({ block: "nearest" });
  }

  private takeLine(): void {
    const line = this.line.value.trim();
    const isCommand = /^(from|name|fold|let|expand)\s|^(=|~)|\s=\s/.test(line);
    this.adder(isCommand ? line : `= ${line}`)();
  }

  private async listLaws(subterm: number): Promise<void> {
    const { script } = this;
    const asked = { process: this.given.process, script };
    const content = await this.workshop.engine
      .step(this.loaded.model, asked, "rewritings", subterm)
      .then(({ shown }) => this.lawList(subterm, shown), trouble);
    if (script === this.script) {
      fill(this.laws, content);
      this.laws.scrollIntoView({ block: "nearest" });
    }
  }

  private lawList(subterm: number, { subterm: text, ways }: Rewritings): Child {
    return [
      hint(ways.length > 0 ? "Rewrite " : "No law fits ", html("code", {}, text)),
      ways.map(({ law, term: result }, way) =>
        button(
          [html("span", { class: "reason" }, law), term(result)],
          this.adder({ subterm, way }),
          {
            class: "law",
          },
        ),
      ),
    ];
  }
}
