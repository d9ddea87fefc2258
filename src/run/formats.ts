import type { PageOptions } from "../report/html/page.js";
import type { Report } from "../report/report.js";
import { jsonText } from "../report/safe-text.js";
import type { Sources } from "../report/sources.js";
import { type TextStyle, textReport } from "../report/text.js";

interface WriteOptions extends TextStyle, Pick<PageOptions, "warn"> {
  /** Worker threads for the plots. */
  readonly jobs?: number;
}

async function htmlWithPlots(report: Report, sources: Sources, { jobs, warn }: WriteOptions): Promise<string> {
  const [{ htmlReport }, { gatherPlots }] = await Promise.all([import("../report/html/page.js"), import("./plots.js")]);
  return htmlReport(report, sources, { plot: (files) => gatherPlots(files, jobs), warn });
}

type Writer = (report: Report, sources: Sources, style: WriteOptions) => string | Promise<string>;

/** The less common writers are loaded when they are asked for. */
const WRITERS = {
  text: textReport,
  json: jsonText,
  html: htmlWithPlots,
  markdown: async (report) => (await import("../report/markdown.js")).markdownReport(report),
  junit: async (report) => (await import("../report/junit.js")).junitReport(report),
  sarif: async (report, sources) => (await import("../report/sarif.js")).sarifReport(report, sources),
} satisfies Record<string, Writer>;

export type ReportFormat = keyof typeof WRITERS;

export const REPORT_FORMATS = Object.keys(WRITERS) as ReportFormat[];

export async function writeReport(
  report: Report,
  format: ReportFormat,
  sources: Sources,
  style: WriteOptions,
): Promise<string> {
  const write: Writer = WRITERS[format];
  return write(report, sources, style);
}
