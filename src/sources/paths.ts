/** Paths as text, with `/` between their parts. Nothing here asks a file system. */

export const folderOf = (path: string): string => /^(.*)[\\/]/s.exec(path)?.[1].replace(/^$/, "/") ?? ".";

export const isAbsolute = (path: string): boolean => /^(?:[\\/]|[a-zA-Z]:[\\/])/.test(path);

/** Where `name` leads from `folder`, without `.` and with `..` only at the start. */
export function pathFrom(folder: string, name: string): string {
  const whole = isAbsolute(name) ? name : `${folder}/${name}`;
  const parts: string[] = [];
  for (const part of whole.split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return (whole.startsWith("/") ? "/" : "") + parts.join("/") || ".";
}
