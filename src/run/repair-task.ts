import type { Repair } from "../repair/repair.js";
import { findRepairs, type RepairRequest } from "../repair/search.js";
import { encode, type Wire } from "./wire.js";

export interface RepairAnswer {
  readonly repairs: readonly Repair[];
  readonly diagnosis?: string;
  /** The trees of the first repair. */
  readonly best?: Wire;
}

export function repairTask(request: RepairRequest): RepairAnswer {
  const { repairs, diagnosis, best } = findRepairs(request);
  return { repairs, diagnosis, best: best && encode(best) };
}
