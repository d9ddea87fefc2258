import type { PageOptions } from "./html/page.js";
import type { Report } from "./report.js";
import { jsonText } from "./safe-text.js";
import type { Sources } from "./sources.js";
import { type TextStyle, textReport } from "./text.js";

type Writer = (report: Report, sources: Sources, style: TextStyle & PageOptions) => string | Promise<string>;

/** The less common writers are loaded when they are asked for. */
const WRITERS = {
  text: textReport,
  json: jsonText,
  html: async (report, sources, options) => (await import("./html/page.js")).htmlReport(report, sources, options),
  markdown: async (report) => (await import("./markdown.js")).markdownReport(report),
  junit: async (report) => (await import("./junit.js")).junitReport(report),
  sarif: async (report) => (await import("./sarif.js")).sarifReport(report),
} satisfies Record<string, Writer>;

export type ReportFormat = keyof typeof WRITERS;

export const REPORT_FORMATS = Object.keys(WRITERS) as ReportFormat[];

export async function writeReport(
  report: Report,
  format: ReportFormat,
  sources: Sources,
  style: TextStyle & PageOptions,
): Promise<string> {
  const write: Writer = WRITERS[format];
  return write(report, sources, style);
}
