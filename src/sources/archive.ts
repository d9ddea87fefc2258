import { Gunzip, unzipSync } from "fflate";
import { InputError } from "../base/input-error.js";
import { LIMITS } from "../base/limits.js";
import { isAbsolute, pathFrom } from "./paths.js";

/** By path. Only regular files: links are not followed. */
export type Entries = Map<string, Uint8Array>;

/** Figures make up most of a project, and are never read. */
const BINARY =
  /\.(?:pdf|png|jpe?g|gif|e?ps|svg|tiff?|bmp|webp|mp4|mov|zip|gz|[ot]tf|npy|npz|mat|h5|xlsx?|docx?|pptx?)$/i;

const tooLarge = (): InputError =>
  new InputError(
    `the archive unpacks to more than the limit of ${LIMITS.archiveBytes / 2 ** 20} MiB: unpack it yourself`,
  );

/** Counts the entries of one archive against the limits. */
class Tally {
  private entries = 0;
  private bytes = 0;

  /** Whether to keep the entry. Throws InputError. */
  admits(name: string, size: number): boolean {
    if (++this.entries > LIMITS.archiveEntries) {
      throw new InputError(
        `the archive has more than the limit of ${LIMITS.archiveEntries} entries: unpack it yourself`,
      );
    }
    if (isAbsolute(name) || /^\.\.(?:\/|$)/.test(innerPath(name))) {
      throw new InputError(`the path ${name} leads out of the archive`);
    }
    if (name.endsWith("/") || BINARY.test(name)) return false;
    this.bytes += size;
    if (this.bytes > LIMITS.archiveBytes) throw tooLarge();
    return true;
  }
}

const innerPath = (name: string): string => pathFrom(".", name.replaceAll("\\", "/"));

function unzip(bytes: Uint8Array): Entries {
  const tally = new Tally();
  // An entry is unpacked into the space that it declares, so one that lies about its size takes no more.
  const files = unzipSync(bytes, { filter: ({ name, originalSize }) => tally.admits(name, originalSize) });
  return new Map(Object.entries(files).map(([name, content]) => [innerPath(name), content]));
}

/** In small pieces, each of which unpacks to about a thousand times its size at most. */
function gunzip(bytes: Uint8Array): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((chunk) => {
    size += chunk.length;
    if (size > LIMITS.archiveBytes) throw tooLarge();
    chunks.push(chunk);
  });
  const piece = 2 ** 13;
  for (let at = 0; at < bytes.length; at += piece)
    stream.push(bytes.subarray(at, at + piece), at + piece >= bytes.length);
  const whole = new Uint8Array(size);
  chunks.reduce((at, chunk) => {
    whole.set(chunk, at);
    return at + chunk.length;
  }, 0);
  return whole;
}

const BLOCK = 512;
const fieldOf = (bytes: Uint8Array, at: number, length: number): string =>
  new TextDecoder().decode(bytes.subarray(at, at + length)).replace(/\0[\s\S]*/, "");

const isTar = (bytes: Uint8Array): boolean => fieldOf(bytes, 257, 5) === "ustar";

/** A long name is in the header's prefix, or in an entry of its own before it. */
function untar(bytes: Uint8Array): Entries {
  const entries: Entries = new Map();
  const tally = new Tally();
  let longName: string | undefined;
  for (let at = 0; at < bytes.length && bytes[at] !== 0; ) {
    const size = Number.parseInt(fieldOf(bytes, at + 124, 12), 8);
    if (!(size >= 0 && at + BLOCK + size <= bytes.length)) throw new Error("it is cut short");
    const content = bytes.subarray(at + BLOCK, at + BLOCK + size);
    const type = fieldOf(bytes, at + 156, 1);
    const prefix = fieldOf(bytes, at + 257, 6) === "ustar" ? fieldOf(bytes, at + 345, 155) : "";
    const name = longName ?? [prefix, fieldOf(bytes, at, 100)].filter(Boolean).join("/");
    const header = type === "L" || type === "x" ? fieldOf(content, 0, 10_000) : undefined;
    longName = type === "x" ? /^\d+ path=(.*)$/m.exec(header ?? "")?.[1] : header;
    if (header === undefined && tally.admits(name, size) && /^0?$/.test(type)) entries.set(innerPath(name), content);
    at += BLOCK * (1 + Math.ceil(size / BLOCK));
  }
  return entries;
}

/** The files of a zip, tar or gzip archive. arXiv packs a paper of one file with gzip alone. Throws InputError. */
export function unpack(bytes: Uint8Array): Entries {
  try {
    if (bytes[0] === 0x50 && bytes[1] === 0x4b) return unzip(bytes);
    const isPacked = bytes[0] === 0x1f && bytes[1] === 0x8b;
    const plain = isPacked ? gunzip(bytes) : bytes;
    if (isTar(plain)) return untar(plain);
    if (isPacked) return new Map([["main.tex", plain]]);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`the archive is damaged: ${(error as Error).message}`);
  }
  throw new InputError("this is no zip, tar or gzip archive");
}
