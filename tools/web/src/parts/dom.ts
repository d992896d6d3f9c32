// Making elements. A string becomes a text node, and nothing is ever read as markup.

export type Child = Node | string | false | undefined | Child[];
type Attributes = Record<string, string | number | boolean | undefined>;

function nodesOf(children: Child[]): (Node | string)[] {
  return children.flatMap((child) =>
    Array.isArray(child) ? nodesOf(child) : child ? [child] : [],
  );
}

function filled<Made extends Element>(made: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) {
      made.setAttribute(name, value === true ? "" : String(value));
    }
  }
  for (const node of nodesOf(children)) {
    made.append(node);
  }
  return made;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(
  label: Child,
  action: () => unknown,
  attributes: Attributes = {},
): HTMLButtonElement {
  const made = html("button", { type: "button", ...attributes }, label);
  made.addEventListener("click", () => action());
  return made;
}

/** Enter in any of its fields does the action. */
export function form(action: () => unknown, ...children: Child[]): HTMLFormElement {
  const made = html("form", { class: "row" }, children);
  made.addEventListener("submit", (event) => {
    event.preventDefault();
    action();
  });
  return made;
}

export function submit(label: string): HTMLButtonElement {
  return html("button", { class: "primary" }, label);
}

/** For text in the model language. */
export function codeInput(label: string, attributes: Attributes = {}): HTMLInputElement {
  return html("input", {
    class: "code",
    "aria-label": label,
    spellcheck: "false",
    autocapitalize: "off",
    autocomplete: "off",
    ...attributes,
  });
}

export function option(value: string, label = value): HTMLOptionElement {
  return html("option", { value }, label);
}

export function element(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) {
    throw new Error(`index.html has no element ${id}`);
  }
  return found;
}

const focusable = "button:enabled, input:enabled, select:enabled, summary, [tabindex='0']";

/** Replaces its children. The focus goes to the control that is like the one that had it. */
export function fill(parent: Element, ...children: Child[]): void {
  const likeness = (control: Element): string =>
    control.getAttribute("data-key") ?? control.getAttribute("aria-label") ?? control.textContent;
  const active = document.activeElement;
  const wanted = active && active !== parent && parent.contains(active) ? likeness(active) : null;
  parent.replaceChildren();
  filled(parent, {}, children);
  if (wanted !== null) {
    const controls = [...parent.querySelectorAll<HTMLElement>(focusable)];
    (controls.find((each) => likeness(each) === wanted) ?? controls[0])?.focus({
      preventScroll: true,
    });
  }
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function download(name: string, content: Blob | string): void {
  const url = URL.createObjectURL(
    typeof content === "string"
      ? new Blob([content], { type: "application/octet-stream" })
      : content,
  );
  html("a", { href: url, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(url);
  }, 60_000);
}

/** Gives a list new options if they are others, and keeps its choice if that is among them. */
export function refill(list: HTMLSelectElement, options: Node[]): void {
  const fresh = html("select", {}, options);
  const chosen = list.value;
  if (fresh.innerHTML !== list.innerHTML) {
    fill(list, options);
    list.selectedIndex = Math.max(
      0,
      [...list.options].findIndex((each) => each.value === chosen),
    );
  }
}
