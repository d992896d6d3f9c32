// The browser's storage, which may be forbidden or full. Pages in other folders have their own.

const prefix = `ccs:${new URL(".", location.href).pathname}:`;

type Store = "localStorage" | "sessionStorage";

export function recall(key: string, store: Store = "localStorage"): string | undefined {
  try {
    return window[store].getItem(prefix + key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Whether it was kept. Without a value, the key is forgotten. */
export function remember(key: string, value?: string, store: Store = "localStorage"): boolean {
  try {
    if (value === undefined) {
      window[store].removeItem(prefix + key);
    } else {
      window[store].setItem(prefix + key, value);
    }
    return true;
  } catch {
    return false;
  }
}

/** What follows `start` in the keys that have it. */
export function keysAfter(start: string): string[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(prefix + start))
      .map((key) => key.slice((prefix + start).length));
  } catch {
    return [];
  }
}

/** For what another tab does to those keys. */
export function whenChanged(start: string, action: (rest: string, value?: string) => void): void {
  addEventListener("storage", ({ key, newValue }) => {
    if (key?.startsWith(prefix + start)) {
      action(key.slice((prefix + start).length), newValue ?? undefined);
    }
  });
}
