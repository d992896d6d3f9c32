// A model in the fragment of an address: [name=PATH&][file=PATH=TEXT&]...model=TEXT
import { type Texts, isPlainPath } from "./shelf";

export interface Shared {
  path: string;
  /** With the model's own. */
  files: Texts;
}

const usualName = "model.ccs";

/** Also those characters that mail and chat programs take for the end of an address. */
function encoded(text: string): string {
  return encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\uFFFD")).replace(
    /[!'()*~]|\.$/g,
    (letter) => `%${letter.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

export function fragmentOf({ path, files }: Shared): string {
  const imported = [...files].filter(([each]) => each !== path);
  return [
    `#name=${encoded(path)}`,
    ...imported.map(([each, text]) => `file=${encoded(each)}=${encoded(text)}`),
    `model=${encoded(files.get(path) ?? "")}`,
  ].join("&");
}

/** Nothing if the fragment is not about a model. Throws if it is damaged. */
export function sharedIn(fragment: string): Shared | undefined {
  if (!/^#(name|file|model)=/.test(fragment)) {
    return undefined;
  }
  const [, fields, model] = /^#(.*?&)??model=(.*)$/s.exec(fragment) ?? [];
  if (model === undefined) {
    throw new Error("it ends before its model");
  }
  const shared: Shared = { path: usualName, files: new Map() };
  try {
    for (const field of fields?.split("&") ?? []) {
      const [key, path = "", ...text] = field.split("=").map(decodeURIComponent);
      if (key === "name") {
        shared.path = path;
      } else if (key === "file") {
        shared.files.set(path, text.join("="));
      }
    }
    shared.files.set(shared.path, decodeURIComponent(model));
  } catch {
    throw new Error("it is cut short, or has a % that is not written %25");
  }
  for (const path of shared.files.keys()) {
    if (!isPlainPath(path)) {
      throw new Error(`"${path}" is no name for a file`);
    }
  }
  return shared;
}
