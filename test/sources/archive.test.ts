import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { expect, it } from "vitest";
import { unpack } from "../../src/sources/archive.js";
import { folderWith } from "../support/folders.js";

const textsIn = (bytes: Uint8Array) =>
  Object.fromEntries([...unpack(bytes)].map(([name, content]) => [name, `${Buffer.from(content)}`]));

it.each(["ustar", "pax"])("unpacks the long names of tar's format %s, and no link", (format) => {
  const name = `${"folder/".repeat(20)}a.tex`;
  const cwd = folderWith({ [name]: "text", "figure.png": "" });
  symlinkSync("figure.png", join(cwd, "link.tex"));
  const bytes = execFileSync("tar", [`--format=${format}`, "-czf", "-", "."], { cwd });
  expect(textsIn(bytes)).toEqual({ [name]: "text" });
  expect(() => unpack(bytes.subarray(0, 60))).toThrow("damaged");
});

it("takes a lone packed file for the main file", () =>
  expect(textsIn(gzipSync("text"))).toEqual({ "main.tex": "text" }));

it("refuses a path that leads out, and what is too large", () => {
  for (const name of ["a/../../b.tex", "/b.tex"]) {
    expect(() => unpack(zipSync({ [name]: new Uint8Array(1) }))).toThrow("leads out of the archive");
  }
  const member = gzipSync(Buffer.alloc(2 ** 24));
  expect(() => unpack(Buffer.concat(new Array(9).fill(member)))).toThrow("limit of 128 MiB");
  expect(() => unpack(Buffer.from("text"))).toThrow("no zip");
});
