import type { StepReport } from "../../src/report/report.js";

export const stepReport = (id: string, verdict: StepReport["verdict"], more: Partial<StepReport> = {}): StepReport => ({
  id,
  line: 3,
  column: 5,
  claim: "a = b",
  verdict,
  engines: [],
  conditions: [],
  restsOn: [],
  ...more,
});
