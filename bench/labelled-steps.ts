import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Report } from "../src/report/report.js";
import { checkCommand, ONE_CORE, onOneCore, type Row, seconds, timeSideBySide } from "./process.js";

interface Case {
  readonly id: string;
  readonly assume: string[];
  readonly integers: string[];
  readonly given: string[];
  readonly claim: string;
  readonly truth: boolean;
}

interface PeerLine {
  readonly id: string;
  readonly verdict: string;
  readonly ms: number;
}

const SECONDS_A_STEP = "10";

const jsonLines = <T>(text: string): T[] =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

function derivationOf({ assume, integers, given, claim }: Case): string {
  const premises = given.map((formula, i) => ({ id: `p${i}`, given: formula }));
  return JSON.stringify({
    assume,
    integers,
    steps: [...premises, { id: "claim", claim, from: premises.map(({ id }) => id) }],
  });
}

/** Speed means nothing without the verdicts that it bought. */
function scoreOf(cases: readonly Case[], verdicts: readonly (string | undefined)[]): string {
  const count = (truth: boolean, verdict: string): number =>
    cases.filter((each, i) => each.truth === truth && verdicts[i] === verdict).length;
  const wrong = count(true, "refuted") + count(false, "proved");
  return `${count(true, "proved")} proved, ${count(false, "refuted")} refuted, ${wrong} wrong`;
}

interface Race {
  readonly row: Row;
  readonly peerLines: readonly PeerLine[];
}

function race(name: string, cases: readonly Case[], factor: number, folder: string, runs: number, peer?: string): Race {
  mkdirSync(folder);
  for (const [i, each] of cases.entries()) writeFileSync(join(folder, `${i}.json`), derivationOf(each));
  const file = `${folder}.jsonl`;
  writeFileSync(file, cases.map((each) => `${JSON.stringify(each)}\n`).join(""));
  const ourCommand = checkCommand(folder, "--jobs", "1", "--timeout", SECONDS_A_STEP);
  const peerCommands = peer === undefined ? [] : [["sh", "-c", `${peer} "$0" "$1"`, file, SECONDS_A_STEP]];
  const [ours, theirs] = timeSideBySide([ourCommand, ...peerCommands].map(onOneCore), runs);
  const verdicts = (JSON.parse(ours.stdout) as Report).files.map(({ steps }) => steps.at(-1)?.verdict);
  const row = {
    work: `${name} (${cases.length}; ${ONE_CORE})`,
    measured: `${seconds(ours)} (${scoreOf(cases, verdicts)})`,
    goal: `${factor} times faster than the peer`,
  };
  if (!theirs) return { row, peerLines: [] };
  const peerLines = jsonLines<PeerLine>(theirs.stdout);
  const peerScore = scoreOf(
    cases,
    peerLines.map((line) => line.verdict),
  );
  const ratio = theirs.seconds / ours.seconds;
  const measured = `${ratio.toFixed(1)} times faster: ${row.measured} against ${seconds(theirs)} (${peerScore})`;
  return { row: { ...row, measured, isMet: ratio >= factor }, peerLines };
}

/** `peer` is a shell command. It is given a file of cases and a time limit, and prints a PeerLine for each case. */
export function measureLabelledSteps(path: string, peer: string | undefined, scratch: string, runs: number): Row[] {
  const cases = jsonLines<Case>(readFileSync(path, "utf8"));
  const all = race("labelled steps", cases, 10, join(scratch, "all"), runs, peer);
  const quick = cases.filter((_, i) => all.peerLines[i]?.ms < 1000);
  if (quick.length === 0) return [all.row];
  return [all.row, race("those that the peer ends within 1 s", quick, 5, join(scratch, "quick"), runs, peer).row];
}
