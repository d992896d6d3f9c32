// The verdicts that stand beside the claims.
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";

import type { Verdict } from "../engine/protocol";
import { button } from "../parts/dom";
import { badge } from "../parts/notices";

export interface Mark {
  /** Counted from 0. */
  line: number;
  verdict: Verdict;
  reveal(): void;
}

class MarkWidget extends WidgetType {
  constructor(private readonly mark: Mark) {
    super();
  }

  override toDOM(): HTMLElement {
    return button(badge(this.mark.verdict), this.mark.reveal.bind(this.mark), {
      class: "mark",
      title: "Show the reason",
      tabindex: -1,
    });
  }
}

export const setMarks = StateEffect.define<Mark[]>();

/** Any edit clears them, since they are about the text as it was. */
export const marks: Extension = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, { effects, docChanged, newDoc }) {
    const given = effects.find((each) => each.is(setMarks))?.value;
    if (given === undefined) {
      return docChanged ? Decoration.none : old;
    }
    const widgets = given.map((mark) =>
      Decoration.widget({ widget: new MarkWidget(mark), side: 1 }).range(
        newDoc.line(Math.min(mark.line + 1, newDoc.lines)).to,
      ),
    );
    return Decoration.set(widgets, true);
  },
  provide: (field) => EditorView.decorations.from(field),
});
