import type { Model } from "../engine/protocol";
import { button, download, fill, html, option } from "../parts/dom";
import { announce, messageOf } from "../parts/notices";
import { fragmentOf, sharedIn } from "./link";
import { type Shelf, baseName, isPlainPath } from "./shelf";

export interface FileOwner {
  readonly path: string;
  /** Without a path, whichever file there is. */
  show(path?: string): void;
  /** The text in a file's bytes, whatever their encoding. */
  decode(bytes: Uint8Array): Promise<string>;
  /** Those of its files that a model imports, even if it has mistakes. */
  importsOf(model: Model): Promise<string[]>;
}

const largestFile = 4 * 2 ** 20;

/** Choosing, opening, saving and sharing files. */
export class FileBar {
  private readonly list = html("select", { "aria-label": "File", id: "file" });
  private readonly chooser = html("input", { type: "file", multiple: true, hidden: true });
  private readonly remover = button("", this.remove.bind(this));

  constructor(
    bar: HTMLElement,
    private readonly shelf: Shelf,
    private readonly owner: FileOwner,
  ) {
    fill(
      bar,
      this.list,
      this.chooser,
      button("New", this.create.bind(this)),
      button("Open", this.chooser.click.bind(this.chooser), { title: "Or drop files here" }),
      button("Save", this.save.bind(this), { title: "Ctrl+S" }),
      button("Share", this.share.bind(this), { title: "Copy a link that holds the model" }),
      button("Rename", this.rename.bind(this)),
      this.remover,
    );
    this.list.addEventListener("change", () => {
      owner.show(this.list.value);
    });
    this.chooser.addEventListener("change", () => {
      void this.open([...(this.chooser.files ?? [])]);
      this.chooser.value = "";
    });
    this.listenToWindow();
  }

  refresh(): void {
    const { examples, ownPaths } = this.shelf;
    const groups = new Map([["Your files", ownPaths.filter((path) => !examples.has(path))]]);
    for (const path of examples.keys()) {
      const folder = path.slice(0, Math.max(path.lastIndexOf("/"), 0)) || "examples";
      groups.set(folder, [...(groups.get(folder) ?? []), path]);
    }
    const labelOf = (path: string): string =>
      examples.has(path) ? baseName(path) + (ownPaths.includes(path) ? " (changed)" : "") : path;
    fill(
      this.list,
      [...groups].map(
        ([label, paths]) =>
          paths.length > 0 &&
          html(
            "optgroup",
            { label },
            paths.map((path) => option(path, labelOf(path))),
          ),
      ),
    );
    this.list.value = this.owner.path;
    this.remover.textContent = examples.has(this.owner.path) ? "Revert" : "Delete";
    this.remover.disabled = !ownPaths.includes(this.owner.path);
  }

  /** Whether the address had a model. It is taken out, so that a reload keeps later edits. */
  followLink(): boolean {
    try {
      const shared = sharedIn(location.hash);
      if (shared) {
        this.owner.show(this.shelf.admit(shared.files) + shared.path);
        history.replaceState(null, "", location.pathname + location.search);
      }
      return shared !== undefined;
    } catch (error) {
      this.owner.show(this.shelf.freePath("model.ccs"));
      announce(`The link cannot be read: ${messageOf(error)}.`);
      return true;
    }
  }

  private listenToWindow(): void {
    addEventListener("hashchange", () => this.followLink());
    addEventListener("keydown", (event) => {
      if ((event.ctrlKey || event.metaKey) && event.key === "s") {
        event.preventDefault();
        this.save();
      }
    });
    for (const kind of ["dragover", "drop"] as const) {
      const take = (event: DragEvent): void => {
        if (event.dataTransfer?.types.includes("Files")) {
          event.preventDefault();
          event.stopPropagation();
          void this.open([...event.dataTransfer.files]);
        }
      };
      addEventListener(kind, take, { capture: true });
    }
  }

  private get text(): string {
    return this.shelf.textOf(this.owner.path) ?? "";
  }

  private create(): void {
    this.owner.show(this.shelf.freePath("model.ccs"));
  }

  /** A file takes its name, so that imports find it. Another text of that name is moved aside. */
  private async open(files: File[]): Promise<void> {
    const opened: string[] = [];
    const notes: string[] = [];
    for (const file of files) {
      try {
        if (file.size > largestFile) {
          throw new Error("it is larger than 4 MB");
        }
        const text = await this.owner.decode(new Uint8Array(await file.arrayBuffer()));
        const path = isPlainPath(file.name) ? file.name : this.shelf.freePath("model.ccs");
        const older = this.shelf.textOf(path) ?? text;
        if (older !== text) {
          const aside = this.shelf.freePath(`older/${path}`);
          this.shelf.write(aside, older);
          notes.push(`The ${path} that was here is now ${aside}.`);
        }
        this.shelf.write(path, text);
        opened.push(path);
      } catch (error) {
        notes.push(`${file.name} cannot be opened: ${messageOf(error)}.`);
      }
    }
    const imports = await Promise.all(
      opened.map((path) => this.owner.importsOf(this.shelf.model(path))),
    );
    const main = opened.find((path) => !imports.flat().includes(path)) ?? opened[0];
    if (main !== undefined) {
      const home = opened.length === 1 && imports[0]?.length === 0 ? await this.rehome(main) : main;
      this.owner.show(home);
      if (home !== main) {
        notes.push(`${main} is now ${home}, beside the example whose imports it has.`);
      }
    }
    if (notes.length > 0) {
      announce(notes.join(" "));
    }
  }

  /** An example that was saved finds its imports only in the folder that it came from. */
  private async rehome(path: string): Promise<string> {
    const text = this.shelf.textOf(path) ?? "";
    const namesakes = [...this.shelf.examples.keys()].filter((each) => baseName(each) === path);
    for (const example of namesakes) {
      const home = this.shelf.textOf(example) === text ? example : this.shelf.freePath(example);
      const files = { ...this.shelf.model(home).files, [home]: text };
      if ((await this.owner.importsOf({ path: home, files })).length > 0) {
        this.shelf.write(home, text);
        this.shelf.write(path);
        return home;
      }
    }
    return path;
  }

  private save(): void {
    download(baseName(this.owner.path), this.text);
  }

  private async share(): Promise<void> {
    const { path } = this.owner;
    const paths = [path, ...(await this.owner.importsOf(this.shelf.model(path)))];
    const files = new Map(paths.map((each) => [each, this.shelf.textOf(each) ?? ""]));
    const link = new URL(fragmentOf({ path, files }), location.href).href;
    const field = html("input", { readonly: true, value: link, "aria-label": "Link" });
    let words = "The link is copied. It holds the model itself. ";
    try {
      await navigator.clipboard.writeText(link);
    } catch {
      words = "Copy this link. It holds the model itself. ";
    }
    announce(words, field);
    field.select();
  }

  private rename(): void {
    const { path } = this.owner;
    const wanted = prompt("A new name, with any folders", path)?.trim() ?? path;
    if (wanted === path) {
      return;
    }
    if (!isPlainPath(wanted)) {
      announce(`"${wanted}" is no name for a file.`);
    } else if (this.shelf.textOf(wanted) !== undefined) {
      announce(`There is a file ${wanted} already.`);
    } else {
      if (this.shelf.write(wanted, this.text)) {
        this.shelf.write(path);
      }
      this.owner.show(wanted);
    }
  }

  private remove(): void {
    const { path } = this.owner;
    const isExample = this.shelf.examples.has(path);
    if (confirm(isExample ? `Drop your changes to ${path}?` : `Delete ${path}?`)) {
      this.shelf.write(path);
      this.owner.show(isExample ? path : undefined);
    }
  }
}
