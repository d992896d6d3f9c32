import type { SpectrumRow } from "../engine/protocol";
import { GraphView } from "../graphs/graph_view";
import type { GraphNode } from "../graphs/shapes";
import { fill, form, html, submit } from "../parts/dom";
import { hint, verdictSigns } from "../parts/notices";
import { answerCard } from "./answer";
import { PairView } from "./pair_view";
import type { Workshop } from "./view";

/** Every relation between two processes, each above those that it implies. */
export class SpectrumView extends PairView {
  private readonly graph: GraphView;
  private readonly summary = html("div", { role: "status" });
  private readonly details = html("div", { class: "stack" });
  private rows: SpectrumRow[] = [];

  constructor(workshop: Workshop) {
    super(workshop);
    this.graph = new GraphView(workshop.graphviz, "Relations");
    this.graph.element.classList.add("spectrum");
    const restart = this.restart.bind(this);
    this.left.whenChosen(restart);
    this.right.whenChosen(restart);
    fill(
      this.element,
      form(restart, this.left.element, "and", this.right.element, submit("Compare")),
      this.alert,
      this.summary,
      this.graph.element,
      this.details,
    );
  }

  protected readonly hasWork = false;

  protected async start(): Promise<void> {
    const pair = { left: this.left.value, right: this.right.value };
    this.graph.clear();
    fill(this.details);
    fill(this.summary, (!pair.left || !pair.right) && hint("Name two processes."));
    if (!pair.left || !pair.right) {
      return;
    }
    const { rows, finest } = await this.workshop.engine.ask(this.loaded.model, "spectrum", pair);
    this.rows = rows;
    fill(
      this.summary,
      finest.length > 0
        ? html("p", {}, "The finest that hold: ", html("code", {}, finest.join(",  ")))
        : html("p", {}, "No equivalence is found to hold."),
      hint("A relation implies those below it. Click one for the reason."),
    );
    await this.draw();
  }

  private nodeOf(row: SpectrumRow, chosen?: SpectrumRow): GraphNode {
    const { verdict } = row.equivalence;
    const way = row.directions.findIndex((each) => each.verdict === "holds");
    const isOneWay = verdict === "fails" && way >= 0;
    const words = isOneWay ? `only left ${way === 0 ? "≤" : "≥"} right` : verdict;
    const sign = this.loaded.survey.relations.find(({ name }) => name === row.relation)?.sign;
    return {
      key: row.relation,
      lines: [
        sign ? `${row.relation} ${sign}` : row.relation,
        isOneWay ? words : `${verdictSigns[verdict]} ${words}`,
      ],
      description: `${row.relation}: ${words}`,
      looks: [isOneWay ? "one-way" : verdict, row === chosen && "chosen"],
      choose: this.attempt.bind(this, () => this.explain(row)),
    };
  }

  private async draw(chosen?: SpectrumRow): Promise<void> {
    const names = this.rows.map((row) => row.relation);
    const nodes = this.rows.map((row) => this.nodeOf(row, chosen));
    const edges = this.rows.flatMap((row, from) =>
      row.implies.map((coarser) => ({ from, to: names.indexOf(coarser) })),
    );
    await this.graph.draw({ nodes, edges, direction: "TB" }, chosen?.relation);
  }

  private async explain(row: SpectrumRow): Promise<void> {
    const answers = row.directions.length > 0 ? row.directions : [row.equivalence];
    const first = answers.find((each) => each.verdict !== "holds") ?? answers[0];
    fill(
      this.details,
      answers.map((answer) => answerCard(answer, this.workshop, answer === first)),
    );
    await this.draw(row);
    this.details.querySelector(".why > *")?.scrollIntoView({ block: "nearest" });
  }
}
