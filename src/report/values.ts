import type { ValueRow, ValueTable } from "../values/table.js";
import type { Verification, VerifiedRow } from "../values/verify/compare.js";
import { aligned, csvText } from "./columns.js";
import { plural } from "./findings.js";
import { jsonText, plainLine } from "./safe-text.js";

export const VALUE_FORMATS = ["text", "json", "csv"] as const;
export type ValueFormat = (typeof VALUE_FORMATS)[number];

type Located = Pick<ValueRow, "id" | "at">;

const VALUE_COLUMNS = [
  "value",
  "double",
  "digits",
  "certified",
  "status",
  "reason",
  "formula",
  "source",
  "path",
] as const;
const VERIFIED_COLUMNS = [
  "value",
  "reference",
  "correctDigits",
  "ulps",
  "result",
  "certified",
  "reason",
  "line",
] as const;

const ABSENCES = {
  outside: "outside the assumptions",
  undefined: "no value",
  refused: "refused",
  unknown: "not computed",
};

const parametersOf = (rows: readonly Located[]): string[] => [...new Set(rows.flatMap(({ at }) => Object.keys(at)))];
const coordinate = ({ at }: Located, name: string): string | undefined =>
  Object.hasOwn(at, name) ? at[name] : undefined;

function csvOf<K extends string>(
  rows: readonly (Located & { readonly [key in K]?: string | number | boolean })[],
  columns: readonly K[],
  version: string,
): string {
  const parameters = parametersOf(rows);
  const reserved: readonly string[] = ["id", ...columns, "version"];
  const header = [
    "id",
    ...parameters.map((name) => (reserved.includes(name) ? `at.${name}` : name)),
    ...columns,
    "version",
  ];
  const cellsOf = (row: (typeof rows)[number]) => [
    row.id,
    ...parameters.map((name) => coordinate(row, name)),
    ...columns.map((column) => row[column]),
    version,
  ];
  return csvText([header, ...rows.map(cellsOf)]);
}

function describeValue({ value, certified, status, reason }: ValueRow): string {
  if (status !== "ok") return `${ABSENCES[status]}: ${reason}`;
  return certified ? `${value}` : `${value} (not certified)`;
}

function groupText(rows: readonly ValueRow[]): string[] {
  const [{ id, formula, undecided, status }] = rows;
  const parameters = parametersOf(rows);
  const cells = rows.map((row) => [...parameters.map((name) => coordinate(row, name) ?? ""), describeValue(row)]);
  const isOneLine = status === "refused" || parameters.length === 0;
  const body = aligned(isOneLine ? [[describeValue(rows[0])]] : [[...parameters, "value"], ...cells]);
  const caveat = undecided ? [plainLine(`It rests on steps that are undecided: ${undecided.join(", ")}.`)] : [];
  return [
    plainLine(id === formula ? id : `${id} = ${formula}`),
    ...[...body, ...caveat].map((line) => `  ${line}`),
    "",
  ];
}

function valuesText({ values }: ValueTable): string {
  if (values.length === 0) return "";
  const lines: string[][] = [];
  for (let from = 0, to = 0; from < values.length; from = to) {
    const { path, id } = values[from];
    while (values[to]?.path === path && values[to].id === id) to++;
    if (values[from - 1]?.path !== path) lines.push([plainLine(path), ""]);
    lines.push(groupText(values.slice(from, to)));
  }
  const given = values.filter(({ status }) => status === "ok");
  const absences = Object.entries(ABSENCES).flatMap(([status, words]) => {
    const rows = values.filter((row) => row.status === status).length;
    return rows > 0 ? [`${rows} ${words.replace("no value", "without a value")}`] : [];
  });
  const certified = `${given.filter((row) => row.certified).length} certified`;
  return [...lines.flat(), `${[plural(given.length, "value"), certified, ...absences].join(", ")}\n`].join("\n");
}

export function writeValues(table: ValueTable, format: ValueFormat): string {
  if (format === "json") return jsonText(table);
  return format === "csv" ? csvOf(table.values, VALUE_COLUMNS, table.version) : valuesText(table);
}

function describeMark({ minDigits, maxUlps }: Verification): string {
  const marks = [
    ...(minDigits === undefined ? [] : [`at least ${plural(minDigits, "correct digit")}`]),
    ...(maxUlps === undefined ? [] : [`at most ${plural(maxUlps, "ulp")}`]),
  ];
  return marks.join(" and ") || "correctly rounded as printed, or within 1 ulp; set it with --min-digits or --max-ulps";
}

function verifiedCells(row: VerifiedRow): string[] {
  const { line, id, at, value, result, correctDigits, ulps, reference, reason, certified } = row;
  const point = Object.entries(at).map(([name, text]) => `${name}=${text}`);
  const error = ulps === undefined ? "" : ulps >= 1e5 || (ulps > 0 && ulps < 1e-3) ? ulps.toExponential(1) : `${ulps}`;
  const remarks = [reference, reference !== undefined && !certified && "(not certified)", reason].filter(Boolean);
  const verdict = result === "fail" ? "FAIL" : result;
  return [`${line}`, verdict, id, point.join(" "), `${correctDigits ?? ""}`, error, value, remarks.join(" ")];
}

function verificationText(verification: Verification): string {
  const { rows, summary, table, ignoredColumns } = verification;
  if (rows.length === 0) return "";
  const header = ["line", "result", "id", "at", "digits", "ulps", "value", "reference"];
  const unknown = summary.unknown > 0 ? `, ${summary.unknown} unknown` : "";
  return [
    ...aligned([header, ...rows.map(verifiedCells)]),
    "",
    ...(ignoredColumns ? [plainLine(`Columns that were not used: ${ignoredColumns.join(", ")}.`)] : []),
    `Pass mark: ${describeMark(verification)}.`,
    `${plainLine(table)}: ${summary.pass} passed, ${summary.fail} failed${unknown}\n`,
  ].join("\n");
}

export function writeVerification(verification: Verification, format: ValueFormat): string {
  if (format === "json") return jsonText(verification);
  if (format === "csv") return csvOf(verification.rows, VERIFIED_COLUMNS, verification.version);
  return verificationText(verification);
}
