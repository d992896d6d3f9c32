import { sidewaysStep } from "../parts/frame";

/**
 * Lets the subterms of a term be chosen, by a click or by the arrow keys. They are its highlights.
 * A click takes the smallest one there, and each further click the one around that.
 */
export function offerSubterms(term: HTMLElement, choose: (subterm: number) => void): void {
  const all = [...term.querySelectorAll(".highlight")];
  let chosen: Element | undefined;
  const select = (subterm: Element | null | undefined): void => {
    if (subterm) {
      chosen?.classList.remove("chosen");
      subterm.classList.add("chosen");
      chosen = subterm;
      choose(all.indexOf(subterm));
    }
  };
  const around = (inner: Element | null | undefined): Element | null | undefined =>
    inner?.closest(".highlight");
  let lastClicked: Element | null | undefined;

  term.classList.add("open");
  term.tabIndex = 0;
  term.setAttribute("role", "application");
  term.setAttribute("aria-label", "The current term. The arrow keys choose a subterm.");
  term.addEventListener("click", ({ target }) => {
    const clicked = around(target as Element);
    select((clicked === lastClicked ? around(chosen?.parentElement) : undefined) ?? clicked);
    lastClicked = clicked;
  });
  term.addEventListener("keydown", (event) => {
    const step = sidewaysStep(event);
    if (step !== 0 || event.key === "ArrowUp") {
      event.preventDefault();
      const next = chosen ? all.indexOf(chosen) + step : 0;
      select(step === 0 ? around(chosen?.parentElement) : all[next]);
    }
  });
}
