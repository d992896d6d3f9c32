// Colours by the look of a word. They are only a guide: the library does all the reading.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

import grammar from "../../../vscode/syntaxes/ccs.tmLanguage.json";

const { repository } = grammar;

/** The editor extension's patterns, in its order, with what each is here. */
const patterns = (
  [
    [repository.comment, "comment"],
    [repository.string, "string"],
    [repository.silent, "null"],
    [repository.keyword, "keyword"],
    [repository.literal, "number"],
    [repository.process, "typeName"],
    [repository.output, "labelName"],
    [repository.input, "propertyName"],
    [repository.word, null],
    [repository.operator, "operator"],
  ] as const
).map(([{ match }, token]) => ({ pattern: new RegExp(match, "y"), token }));

const language = StreamLanguage.define({
  name: "ccs",
  languageData: {
    commentTokens: { line: "//" },
    closeBrackets: { brackets: ["(", "[", "{"] },
    wordChars: "'",
  },
  token(stream) {
    for (const { pattern, token } of patterns) {
      pattern.lastIndex = stream.pos;
      if (pattern.test(stream.string)) {
        stream.pos = pattern.lastIndex;
        return token;
      }
    }
    stream.next();
    return null;
  },
});

const style = HighlightStyle.define([
  { tag: tags.comment, class: "comment" },
  { tag: [tags.string, tags.number], class: "literal" },
  { tag: tags.null, class: "silent" },
  { tag: tags.keyword, class: "keyword" },
  { tag: tags.typeName, class: "process" },
  { tag: tags.labelName, class: "co-name" },
  { tag: tags.propertyName, class: "name" },
  { tag: tags.operator, class: "operator" },
]);

export const colours: Extension = [language, syntaxHighlighting(style)];
