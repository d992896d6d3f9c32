// The requests that lib/render/page/service.cpp takes, and its replies.

/** A model, with every file that it might import. */
export interface Model {
  readonly path: string;
  readonly files: Readonly<Record<string, string>>;
}

export type Verdict = "holds" | "fails" | "unknown" | "error";

export type Role = "name" | "co-name" | "keyword" | "silent" | "highlight";
/** Text in the model language, with the roles of its parts. */
export type Marked = (string | { role: Role; parts: Marked })[];

/** Both count from 0, and a character is a UTF-16 unit. */
export interface Position {
  line: number;
  character: number;
}

/** What a query is about. */
export interface Subjects {
  left?: string;
  right?: string;
  relation?: string;
  isNegated?: boolean;
}

export interface Claim extends Subjects {
  text: string;
  file?: string;
  range?: { start: Position; end: Position };
}

export interface Relation {
  name: string;
  sign: string;
  isPreorder: boolean;
  isRooted: boolean;
  isUntimed: boolean;
}

export interface Survey {
  claims: Claim[];
  processes: { name: string; hasParameters: boolean }[];
  channels: string[];
  /** The untimed ones only if the model is timed. */
  relations: Relation[];
  /** It is in our own language. */
  takesAsserts: boolean;
}

export interface Run {
  before: string[];
  after: string[];
  ending?: string;
  /** In DOT, with the ending. Null if the run is too long to draw. */
  chart?: string | null;
  text?: string;
  mark?: { after: number; text: string };
  /** How many steps come before those that repeat. */
  loop?: number;
  /** What the stepper replays. */
  stored?: string;
}

export interface Answer extends Subjects {
  query: string;
  verdict: Verdict;
  sizes: string;
  message: string;
  errors: string;
  warnings: string;
  formula: string;
  explanation: string[];
  run?: Run;
  traces?: string;
}

export interface SpectrumRow {
  relation: string;
  equivalence: Answer;
  /** For a preorder: left below right, and then the reverse. */
  directions: Answer[];
  implies: string[];
}

export interface State {
  id: number;
  label: string;
  isInitial: boolean;
  /** It has moves that are not shown. */
  hasMore: boolean;
}

export interface Move {
  from: number;
  action: string;
  to: number;
}

/** A state, by the numbers of the moves that lead to it. */
export type Way = number[];
export type Stop = "fault" | "stuck" | "end" | "deadlock";

export interface ExploredState extends State {
  way: Way;
  isOpen: boolean;
  members: number;
  fault?: string;
  stop?: Stop;
  colour?: number;
}

export interface Exploration {
  process: string;
  opened: Way[];
  atLeast: number;
  relation?: string;
  isCollapsed: boolean;
}

export interface Picture {
  states: ExploredState[];
  moves: Move[];
  /** One that the labels leave out, since all have it. */
  restriction: string;
}

export interface Tree {
  rule: string;
  source: Marked;
  action: Marked;
  target: Marked;
  premises: Tree[];
}

export interface Step {
  action: string;
  detail: string;
  changes: string[];
}

export interface Choice extends Step {
  needsValue: boolean;
  target?: Marked;
}

export interface Walk {
  start: string;
  steps: Step[];
  moves: Choice[];
  chart: string | null;
  term: Marked;
  firstVisit?: number;
  stop?: Stop;
  fault?: string;
  /** In place of the term, if that is too long to read. */
  components?: string;
}

export interface Equation {
  term: Marked;
  sign?: string;
  reason?: string;
}

export interface Proof {
  theorem: string;
  text: string;
  latex: string;
  parts: ({ steps: Equation[] } | { remark: string } | { declares: string })[];
}

/** The highlights in its last term are the subterms, which are numbered as they start. */
export interface Notebook extends Proof {
  isProved: boolean;
}

export interface Rewritings {
  subterm: string;
  ways: { law: string; term: Marked }[];
}

export interface Play extends Move {
  side: number;
  target: string;
}

export interface Game {
  sides: { states: State[]; moves: Move[]; at: number }[];
  plays: Play[];
  /** The one that the user must answer. */
  attack?: Play;
}

/** A line for the stepper, or one of the rewritings of a subterm. */
export type Entry = string | { subterm: number; way: number };

export type Told =
  | { note: string }
  | { result: string }
  | { problem: string }
  | { answer: Answer }
  | { hint: string; line: string }
  | { proof: Proof };

export interface Script {
  process?: string;
  /** The run that `replay /run.json` follows. */
  stored?: string;
  script: Entry[];
}

/** What can be shown at the end of a script. `why` and `rewritings` are about a part, `at`. */
export interface Shown {
  walk: Walk;
  why: Tree;
  notebook: Notebook;
  rewritings: Rewritings;
  game: Game | null;
  nothing: null;
}

export interface Stepped<What extends keyof Shown> {
  /** For each entry. */
  told: Told[][];
  shown: Shown[What];
}

/** For each request, its arguments and its value. */
export interface Requests {
  survey: [object, Survey];
  imports: [object, string[]];
  check: [{ claim: number } | { query: string }, Answer[]];
  spectrum: [{ left: string; right: string }, { rows: SpectrumRow[]; finest: string[] }];
  explore: [Exploration, Picture];
  why: [Exploration & { from: Way; action: string; to: Way }, Tree];
  export: [Exploration & { format: "dot" | "aut" }, string];
  step: [Script & { show: keyof Shown; at?: number }, Stepped<keyof Shown>];
  /** A message of the Language Server Protocol, and those that answer it. */
  speak: [{ message: string }, string[]];
  decode: [{ bytes: number[] }, string];
}

export type Reply = { value: unknown } | { failure: string; isMistake: boolean };

/** The first message to a worker is the compiled module. Each later one is a job. */
export interface Job {
  /** Absent if it is the one that the worker has. */
  model?: Model;
  request: object;
}

export type Report =
  | { states: number }
  /** A spent worker has crashed, or holds memory that it cannot give back. */
  | { reply: Reply; isSpent: boolean };
