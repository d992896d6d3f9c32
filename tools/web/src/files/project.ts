// A CAAL project is JSON. The editor shows its processes, and the rest is kept as it is.

export interface Project {
  ccs: string;
}

export function projectIn(text: string): Project | undefined {
  try {
    const value = JSON.parse(text) as Partial<Project> | null;
    return typeof value?.ccs === "string" ? (value as Project) : undefined;
  } catch {
    return undefined;
  }
}

export function withProcesses(project: Project, ccs: string): string {
  return JSON.stringify({ ...project, ccs });
}

/** What the library calls the text of those processes. */
export function sourceOfProcesses(path: string): string {
  return `${path} (ccs)`;
}
