// The theme, the divider and the tabs.
import { recall, remember } from "../files/storage";
import { button, element, fill } from "./dom";

export function setUpTheme(toggle: HTMLElement): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const usual = (): string => (system.matches ? "dark" : "light");
  const apply = (theme = recall("theme") ?? usual()): void => {
    document.documentElement.dataset.theme = theme;
    toggle.setAttribute("aria-pressed", String(theme === "dark"));
  };
  system.addEventListener("change", () => {
    apply();
  });
  toggle.addEventListener("click", () => {
    const theme = document.documentElement.dataset.theme === "dark" ? "light" : "dark";
    remember("theme", theme === usual() ? undefined : theme);
    apply(theme);
  });
  apply();
}

export function setUpDivider(divider: HTMLElement): void {
  const place = (percent: number): void => {
    const share = String(Math.round(Math.min(Math.max(percent, 0), 80)));
    document.body.style.setProperty("--editor-share", `${share}%`);
    divider.setAttribute("aria-valuenow", share);
  };
  divider.addEventListener("pointerdown", (event) => {
    divider.setPointerCapture(event.pointerId);
    event.preventDefault();
  });
  divider.addEventListener("pointermove", (event) => {
    if (divider.hasPointerCapture(event.pointerId)) {
      place((100 * event.clientX) / innerWidth);
    }
  });
  divider.addEventListener("keydown", (event) => {
    place(Number(divider.getAttribute("aria-valuenow")) + 5 * sidewaysStep(event));
  });
}

export function sidewaysStep(event: KeyboardEvent): number {
  return event.key === "ArrowRight" ? 1 : event.key === "ArrowLeft" ? -1 : 0;
}

/** One of several panels at a time. */
export class Tabs<Name extends string> {
  private readonly tabs = new Map<Name, { tab: HTMLElement; panel: HTMLElement }>();

  constructor(
    panels: [Name, HTMLElement][],
    public current: Name,
    onChoice: (name: Name) => void,
  ) {
    panels.forEach(([name, panel], index) => {
      const tab = button(
        name,
        () => {
          onChoice(name);
        },
        { role: "tab", id: `tab-${name}`, "aria-controls": `panel-${name}` },
      );
      tab.addEventListener("keydown", (event) => {
        const next = panels.at((index + sidewaysStep(event)) % panels.length);
        if (next && next[0] !== name) {
          onChoice(next[0]);
          this.focus();
        }
      });
      panel.id = `panel-${name}`;
      panel.setAttribute("role", "tabpanel");
      panel.setAttribute("aria-labelledby", tab.id);
      this.tabs.set(name, { tab, panel });
    });
    const all = [...this.tabs.values()];
    fill(
      element("tabs"),
      all.map((each) => each.tab),
    );
    fill(
      element("panels"),
      all.map((each) => each.panel),
    );
    this.show(current);
  }

  show(wanted: Name): void {
    this.current = wanted;
    for (const [name, { tab, panel }] of this.tabs) {
      tab.setAttribute("aria-selected", String(name === wanted));
      tab.tabIndex = name === wanted ? 0 : -1;
      panel.hidden = name !== wanted;
    }
  }

  focus(): void {
    this.tabs.get(this.current)?.tab.focus();
  }
}
