import type { Column } from "../column";

export const TIME_ROLES = ["arrival", "start", "end"] as const;
export const DURATION_ROLES = ["wait", "service"] as const;
export const TIMING_ROLES = [...TIME_ROLES, ...DURATION_ROLES] as const;
export const ROLES = ["date", ...TIMING_ROLES, "level", "outcome"] as const;

export type TimeRole = (typeof TIME_ROLES)[number];
export type DurationRole = (typeof DURATION_ROLES)[number];
export type TimingRole = TimeRole | DurationRole;
export type Role = (typeof ROLES)[number];

/** A duration is the sum of its columns, and a time is that of the first which has one. */
export type Roles = Record<Role, readonly Column[]>;
