import type { Relation, Survey } from "../engine/protocol";
import { button, codeInput, form, html, option, refill, submit } from "../parts/dom";
import { Picker } from "../parts/picker";

/** In both, `$P` is a second process, and `$A` and `$B` are actions. */
type Question = [words: string, query: string];

const properties: Question[] = [
  ["never deadlocks", "|= deadlock-free"],
  ["never moves silently for ever", "|= divergence-free"],
  ["never runs into an error", "|= fault-free"],
  ["can start with $A", "|= <<$A>>tt"],
  ["can some time do $A", "|= possibly <$A>tt"],
  ["never does $A", "|= always [$A]ff"],
  ["can always come to do $A", "|= always possibly <$A>tt"],
  ["follows each $A by a later $B", "|= $A leadsto $B"],
  ["does so if all get their turn: $A, then $B", "|= $A leadsto $B under weak fairness"],
];

/** For an equivalence, and for any preorder. One that is missing goes by its name. */
const relationWords: Record<string, [string, string?] | undefined> = {
  strong: ["is strongly bisimilar to"],
  weak: ["is weakly bisimilar to"],
  congruence: ["is observationally congruent to"],
  branching: ["is branching bisimilar to"],
  "div-branching": ["is branching bisimilar, with divergence, to"],
  "div-weak": ["is weakly bisimilar, with divergence, to"],
  sim: ["simulates and is simulated by", "is simulated by"],
  "weak-sim": ["weakly simulates and is simulated by", "is weakly simulated by"],
  trace: ["has the same traces as", "has only traces of"],
  "weak-trace": ["has the same weak traces as", "has only weak traces of"],
  failures: ["has the same failures as", "has only failures of"],
  "failures-div": ["has the failures and divergences of", "has only failures and divergences of"],
  testing: ["passes the same tests as", "passes no test better than"],
  may: ["may pass the same tests as", "may pass only tests that may be passed by"],
  must: ["must pass the same tests as", "must pass only tests that must be passed by"],
  pre: ["is as defined as", "is at most as defined as"],
  diveq: ["is divergence equivalent to"],
};

function wordsFor({ name, isUntimed }: Relation, way: 0 | 1): string {
  const words = relationWords[name.replace("untimed-", "")]?.[way];
  const usual = words ?? `is ${name} ${way === 0 ? "equivalent to" : "below"}`;
  return isUntimed ? `without time, ${usual}` : usual;
}

function signOf({ name, sign }: Relation): string {
  return sign || `~[${name}]`;
}

function questionsFor(relations: Relation[]): [string, Question[]][] {
  const sorted = [...relations].sort((one, other) => other.sign.length - one.sign.length);
  const equivalences = sorted.map((each): Question => [wordsFor(each, 0), `${signOf(each)} $P`]);
  const preorders = relations
    .filter((each) => each.isPreorder)
    .map((each): Question => [wordsFor(each, 1), `<=[${each.name}] $P`]);
  return [
    ["Properties", properties],
    ["Equivalences", equivalences],
    ["Refinements", preorders],
  ];
}

/** Writes a query from a sentence that is put together from lists. */
export class QueryBuilder {
  readonly element: HTMLElement;
  private readonly subject = new Picker("Process");
  private readonly question = html("select", { "aria-label": "Question" });
  private readonly operands = {
    $P: new Picker("Other process"),
    $A: new Picker("Action A"),
    $B: new Picker("Action B"),
  };
  private readonly query = codeInput("Query", { required: true, class: "code wide" });
  private readonly adder: HTMLButtonElement;

  constructor(check: (query: string) => void, add: (query: string) => void) {
    const pickers = Object.values(this.operands).map((each) => each.element);
    const sentence = html("div", { class: "row" }, this.subject.element, this.question, pickers);
    const withQuery = (action: (query: string) => void) => (): void => {
      if (this.query.reportValidity()) {
        action(this.query.value.trim());
      }
    };
    this.adder = button("Add to the model", withQuery(add));
    this.element = html(
      "div",
      { class: "builder" },
      html("h2", {}, "Ask a question"),
      sentence,
      form(withQuery(check), this.query, submit("Check"), this.adder),
    );
    sentence.addEventListener("input", this.write.bind(this));
  }

  offer(survey: Survey, usual: { left?: string; right?: string }): void {
    const actions = survey.channels.flatMap((channel) => [channel, `'${channel}`]);
    const { $P, $A, $B } = this.operands;
    const known = new Set(survey.processes.map((each) => each.name));
    for (const [picker, first] of [
      [this.subject, usual.left],
      [$P, usual.right],
    ] as const) {
      picker.offerProcesses(survey);
      picker.value = known.has(picker.value.replace(/\(.*/, "")) ? picker.value : (first ?? "");
    }
    [$A, $B].forEach((picker, index) => {
      picker.offer(actions);
      picker.value = actions.includes(picker.value) ? picker.value : (actions[2 * index] ?? "");
    });
    this.adder.hidden = !survey.takesAsserts;
    const optionOf = ([words, query]: Question): Node => option(query, words.replaceAll("$", ""));
    refill(
      this.question,
      questionsFor(survey.relations).map(([label, questions]) =>
        html("optgroup", { label }, questions.map(optionOf)),
      ),
    );
    if (!this.isTyped) {
      this.write();
    }
  }

  reveal(): void {
    this.question.focus({ preventScroll: true });
    this.element.scrollIntoView({ block: "center" });
  }

  private get isTyped(): boolean {
    return this.query.value !== this.query.defaultValue;
  }

  private write(): void {
    const operands: Record<string, Picker> = this.operands;
    for (const [hole, picker] of Object.entries(operands)) {
      picker.element.hidden = !this.question.value.includes(hole);
    }
    const rest = this.question.value.replace(/\$\w/g, (hole) => operands[hole]?.value ?? "");
    this.query.value = this.query.defaultValue = `${this.subject.value} ${rest}`;
  }
}
