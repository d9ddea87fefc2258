import { auditDocument } from "../../src/document/audit.js";

export const OPTIONS = { digits: 30, seed: 1, timeoutSeconds: 30 };

export const audit = (text: string, path = "paper.tex") => auditDocument({ path, text }, OPTIONS);

/** `line verdict` for each step. */
export const verdictsOf = (text: string, path?: string) =>
  audit(text, path).steps.map((step) => `${step.line} ${step.verdict}`);
