import { acceptCompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, lintKeymap } from "@codemirror/lint";
import {
  LSPClient,
  findReferencesKeymap,
  hoverTooltips,
  jumpToDefinitionKeymap,
  renameKeymap,
  serverCompletion,
  serverDiagnostics,
} from "@codemirror/lsp-client";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";

import { Engine } from "../engine/engine";
import type { Model } from "../engine/protocol";
import { colours } from "./colours";
import { Connection } from "./connection";
import { type Mark, marks, setMarks } from "./marks";

// Tab is not bound unless it completes, so that the keyboard can leave the editor.
const editing: Extension = [
  lineNumbers(),
  lintGutter(),
  highlightActiveLineGutter(),
  highlightSpecialChars(),
  history(),
  bracketMatching(),
  closeBrackets(),
  colours,
  marks,
  placeholder("P = a.b.0;\nassert P |= <a><b>tt;"),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ "aria-label": "Model" }),
  keymap.of([
    { key: "Tab", run: acceptCompletion },
    ...closeBracketsKeymap,
    ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
    ...historyKeymap,
    ...searchKeymap,
    ...lintKeymap,
    ...renameKeymap,
    ...jumpToDefinitionKeymap,
    ...findReferencesKeymap,
  ]),
];

/** The text of one file, with the language server's help. */
export class Editor {
  private readonly view: EditorView;
  private readonly help = new Compartment();
  /** Of the files that were open before, for their histories and cursors. */
  private readonly states = new Map<string, EditorState>();
  private path = "";
  private server: { engine: Engine; connection: Connection; renew(): void } | undefined;

  constructor(
    parent: HTMLElement,
    private readonly library: WebAssembly.Module,
    private readonly onEdit: (text: string) => void,
  ) {
    this.view = new EditorView({ parent });
  }

  /** The model has the files that the text may import. */
  open(text: string, model: Model, language: "ccs" | "caal"): void {
    const listener = EditorView.updateListener.of(({ docChanged, state, transactions }) => {
      if (docChanged && !transactions.some((each) => each.isUserEvent("open"))) {
        this.onEdit(state.doc.toString());
      }
    });
    const extensions = [editing, listener, this.help.of([])];
    this.view.dispatch({ effects: [this.help.reconfigure([]), setMarks.of([])] });
    if (model.path !== this.path) {
      this.states.set(this.path, this.view.state);
      this.path = model.path;
      this.view.setState(
        this.states.get(this.path) ?? EditorState.create({ doc: text, extensions }),
      );
      this.view.scrollDOM.scrollTo(0, 0);
    }
    const { state } = this.view;
    if (!state.doc.eq(state.toText(text))) {
      this.view.dispatch({
        changes: { from: 0, to: state.doc.length, insert: text },
        userEvent: "open",
      });
    }
    this.connect(model, language);
  }

  /** Starts the language server again, if some text has brought it down. */
  mend(): void {
    if (this.server?.connection.isLost) {
      this.server.renew();
    }
  }

  mark(all: Mark[]): void {
    this.view.dispatch({ effects: setMarks.of(all) });
  }

  /** Lines count from 0. */
  scrollTo(line: number): void {
    const { doc } = this.view.state;
    const { to } = doc.line(Math.min(line + 1, doc.lines));
    this.view.dispatch({ effects: EditorView.scrollIntoView(to, { yMargin: 40 }) });
  }

  appendLine(line: string): void {
    const { doc } = this.view.state;
    const insert = `${doc.line(doc.lines).length > 0 ? "\n" : ""}${line}\n`;
    this.view.dispatch({
      changes: { from: doc.length, insert },
      selection: { anchor: doc.length + insert.length },
      scrollIntoView: true,
    });
  }

  private connect(model: Model, language: string): void {
    this.view.dispatch({ effects: this.help.reconfigure([]) });
    this.server?.engine.close();
    const engine = new Engine(this.library);
    const connection = new Connection(engine, model);
    this.server = { engine, connection, renew: this.connect.bind(this, model, language) };
    const client = new LSPClient({
      timeout: 60_000,
      extensions: [serverDiagnostics(), serverCompletion(), hoverTooltips()],
    }).connect(connection);
    this.view.dispatch({ effects: this.help.reconfigure(client.plugin(model.path, language)) });
  }
}
