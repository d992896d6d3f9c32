import type { Model } from "../engine/protocol";
import { announce } from "../parts/notices";
import { keysAfter, recall, remember, whenChanged } from "./storage";

export type Texts = Map<string, string>;

const keyStart = "file:";

/** A path that stays on the shelf, and that an import could name. */
export function isPlainPath(path: string): boolean {
  return path !== "-" && path.split("/").every((part) => !/^\.{0,2}$|[\p{Cc}\p{Cs}]/u.test(part));
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** The user's files, which are stored at every change, over the examples. */
export class Shelf {
  private readonly own: Texts = new Map();

  constructor(
    readonly examples: Texts,
    onChangeElsewhere: (path: string) => void,
  ) {
    for (const path of keysAfter(keyStart)) {
      this.own.set(path, recall(keyStart + path) ?? "");
    }
    whenChanged(keyStart, (path, text) => {
      this.hold(path, text);
      onChangeElsewhere(path);
    });
  }

  get ownPaths(): string[] {
    return [...this.own.keys()].sort();
  }

  textOf(path: string): string | undefined {
    return this.own.get(path) ?? this.examples.get(path);
  }

  model(path: string): Model {
    return { path, files: Object.fromEntries([...this.examples, ...this.own]) };
  }

  /** Whether it was stored. Without a text the file goes, and an example is as it was. */
  write(path: string, text?: string): boolean {
    const own = text === this.examples.get(path) ? undefined : text;
    this.hold(path, own);
    const isStored = remember(keyStart + path, own);
    if (!isStored) {
      announce(`This browser does not keep ${path}: its storage is full or off. Save the file.`);
    }
    return isStored;
  }

  /** `path`, or if that is taken the same with a number. */
  freePath(path: string): string {
    let free = path;
    for (let number = 2; this.textOf(free) !== undefined; ++number) {
      free = path.replace(/(\.[^./]*)?$/, `-${String(number)}$1`);
    }
    return free;
  }

  /** Puts the files in a folder where they replace nothing, and gives that. */
  admit(files: Texts): string {
    const all = [...files];
    if (all.every(([path, text]) => this.textOf(path) === text)) {
      return "";
    }
    for (let number = 1; ; ++number) {
      const folder = number === 1 ? "shared/" : `shared-${String(number)}/`;
      if (all.every(([path, text]) => (this.textOf(folder + path) ?? text) === text)) {
        all.forEach(([path, text]) => this.write(folder + path, text));
        return folder;
      }
    }
  }

  private hold(path: string, text?: string): void {
    if (text === undefined) {
      this.own.delete(path);
    } else {
      this.own.set(path, text);
    }
  }
}
