import type { Choice, Run, Script, Step, Survey, Walk } from "../engine/protocol";
import { chart } from "../graphs/pictures";
import { type Child, button, codeInput, counted, fill, form, html, submit } from "../parts/dom";
import { hint, problem, stopWords } from "../parts/notices";
import { Picker } from "../parts/picker";
import { actionText, derivationTree, term } from "../parts/terms";
import { follow } from "./script";
import { type Topic, View, type Workshop } from "./view";

const mostMovesListed = 200;

/** So many steps along the run, if there is one, and then the user's own commands. */
interface Place {
  along: number;
  own: string[];
}

function stepParts({ action, detail, changes }: Step): Child {
  return [
    html("code", { class: "action" }, actionText(action)),
    html(
      "span",
      { class: "effects" },
      detail && html("span", {}, detail),
      changes.map((change) => html("span", { class: "hint" }, change)),
    ),
  ];
}

/** Takes the moves of a process one at a time, or those of a run that a check has found. */
export class StepView extends View {
  private readonly process = new Picker("Process");
  private readonly body = html("div", { class: "stack" });
  /** What the walk started from, whatever the field says by now. */
  private started = "";
  private run: Run | undefined;
  private runSteps: Step[] = [];
  private place: Place = { along: 0, own: [] };

  constructor(workshop: Workshop) {
    super(workshop);
    const restart = (): void => {
      this.run = undefined;
      this.restart();
    };
    this.process.whenChosen(restart);
    fill(this.element, form(restart, this.process.element, submit("Start")), this.alert, this.body);
  }

  protected get hasWork(): boolean {
    return this.run !== undefined || this.place.own.length > 0;
  }

  protected offer(survey: Survey): void {
    this.process.offerProcesses(survey);
  }

  protected take({ left = "", run }: Topic): void {
    this.process.value = left;
    this.run = run?.stored === undefined ? undefined : run;
    this.runSteps = [];
  }

  protected async start(): Promise<void> {
    const { engine } = this.workshop;
    // A run belongs to the model that it was found in.
    this.run = this.runSteps.length === 0 ? this.run : undefined;
    this.place = { along: 0, own: [] };
    this.runSteps = [];
    this.started = this.process.value;
    fill(this.body);
    if (this.run) {
      const { shown } = await follow(engine, this.loaded.model, this.scriptTo(this.place), "walk");
      this.runSteps = shown.steps;
      this.process.value = shown.start;
    }
    if (this.process.value) {
      await this.goTo(this.place);
    }
    if (this.run) {
      this.body.querySelector<HTMLElement>(".primary")?.focus();
    }
  }

  private scriptTo({ along, own }: Place): Script {
    if (!this.run) {
      return { process: this.started, script: own };
    }
    const ahead = this.runSteps.length - along;
    const back = ahead > 0 ? [`back ${String(ahead)}`] : [];
    return { stored: this.run.stored, script: ["replay /run.json", ...back, ...own] };
  }

  private async goTo(place: Place): Promise<void> {
    const script = this.scriptTo(place);
    const { shown, told } = await follow(this.workshop.engine, this.loaded.model, script, "walk");
    const isSearch = place.own.at(-1)?.startsWith("run") ?? false;
    const notes = (isSearch ? told.at(-1) : [])?.map((each) => "note" in each && hint(each.note));
    this.place = shown.steps.length === place.along ? { ...place, own: [] } : place;
    fill(this.body, this.controls(shown), notes, this.state(shown), this.history(shown));
  }

  private mover(place: Place): () => void {
    return () => {
      this.attempt(() => this.goTo(place));
    };
  }

  private after(command: string): Place {
    return { ...this.place, own: [...this.place.own, command] };
  }

  private controls({ steps, stop }: Walk): Child {
    const { along, own } = this.place;
    const to = (label: string, place: Place, disabled: boolean, isPrimary = false): Child =>
      button(label, this.mover(place), { disabled, class: isPrimary && "primary" });
    const back = own.length > 0 ? this.after("back") : { along: along - 1, own };
    const seed = (Math.random() * 1e9).toFixed(0);
    const isOver = along === this.runSteps.length;
    return [
      html(
        "div",
        { class: "row" },
        to("To the start", { along: 0, own: [] }, steps.length === 0),
        to("Back", back, steps.length === 0),
        this.run && [
          own.length > 0
            ? to("Return to the run", { along, own: [] }, false, true)
            : to("Next step", { along: along + 1, own }, isOver, true),
          to("To the end", { along: this.runSteps.length, own: [] }, isOver && own.length === 0),
        ],
        to("Random move", this.after(`random seed ${seed}`), stop !== undefined),
        !this.run && to("Find a deadlock", this.after("run deadlock"), stop !== undefined),
      ),
      own.length === 0 && this.progress(),
    ];
  }

  private progress(): Child {
    const { along } = this.place;
    const { mark, loop } = this.run ?? {};
    const next = this.runSteps[along];
    return (
      this.run &&
      html(
        "div",
        { class: "guide", role: "status" },
        html("b", {}, `Step ${String(along)} of ${String(this.runSteps.length)}`),
        mark?.after === along && mark.text && html("p", { class: "marked" }, `Here: ${mark.text}.`),
        loop === along && html("p", {}, "The steps from here to the end repeat for ever."),
        next && html("div", { class: "step" }, hint("Next:"), stepParts(next)),
        !next && this.run.after.map((line) => html("p", {}, line)),
      )
    );
  }

  private state(walk: Walk): Child {
    const { moves, components, stop, fault, firstVisit } = walk;
    const more = moves.length - mostMovesListed;
    return [
      html("h2", {}, "The state"),
      components ? html("pre", {}, components) : html("p", { class: "current" }, term(walk.term)),
      firstVisit !== undefined &&
        hint(firstVisit === 0 ? "As at the start." : `As after step ${String(firstVisit)}.`),
      stop
        ? html("p", { class: stop !== "end" && "marked" }, stopWords[stop])
        : html("h2", {}, "Its moves"),
      fault && problem(fault),
      html("ul", { class: "moves" }, moves.slice(0, mostMovesListed).map(this.moveRow.bind(this))),
      more > 0 && hint(`And ${counted(more, "move")} more.`),
    ];
  }

  private moveRow(move: Choice, index: number): HTMLElement {
    const value = codeInput("Value", { placeholder: "value", required: true, size: 6 });
    const tree = html("div");
    const take = (): void => {
      this.mover(this.after(`${String(index + 1)} ${value.value}`))();
    };
    const derive = async (): Promise<void> => {
      const script = this.scriptTo(this.place);
      const { shown } = await this.workshop.engine.step(this.loaded.model, script, "why", index);
      fill(tree, tree.childElementCount === 0 && derivationTree(shown));
    };
    const parts = move.target ? { ...move, changes: [] } : move;
    const face = html(
      "button",
      { class: "step", "data-key": `move ${String(index)}` },
      stepParts(parts),
      move.target && term(move.target),
    );
    const why = button("Why?", this.attempt.bind(this, derive), { title: "Its derivation tree" });
    return html("li", {}, form(take, move.needsValue && value, face, why), tree);
  }

  private history({ steps, chart: dot }: Walk): Child {
    const rows = (): Child => steps.map((step) => html("li", {}, stepParts(step)));
    return (
      steps.length > 0 && [
        html("h2", {}, `${counted(steps.length, "step")} so far`),
        dot ? chart(dot, this.workshop.graphviz) : html("ol", { class: "steps" }, rows()),
      ]
    );
  }
}
