import { App } from "./app";
import { compileLibrary } from "./engine/engine";
import { element, fill, html } from "./parts/dom";
import { setUpDivider, setUpTheme } from "./parts/frame";
import { messageOf } from "./parts/notices";

/** Each path with its text. The build puts them in. */
declare const EXAMPLES: [string, string][];

setUpTheme(element("theme"));
setUpDivider(element("divider"));
element("show-help").addEventListener("click", () => {
  document.querySelector("dialog")?.showModal();
});

compileLibrary().then(
  (library) => {
    new App(library, new Map(EXAMPLES)).start();
  },
  (error: unknown) => {
    const cause =
      location.protocol === "file:"
        ? "A browser runs this page only from a web server, such as `python3 -m http.server` in its folder."
        : `The engine did not load (${messageOf(error)}). It needs a browser from 2023 or later.`;
    fill(element("panels"), html("p", { class: "doubt", role: "alert" }, cause));
  },
);
