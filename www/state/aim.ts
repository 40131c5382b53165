// What a bisection looks for, and how the page words it.
import type { Query } from "../engine/types";

export const AIMS = ["community", "conductance"] as const;
export type Aim = (typeof AIMS)[number];

export const AIM_LABELS: Record<Aim, string> = { community: "Its own group", conductance: "Cheapest cut" };

/** Within a name, such as "Bisection, own group". */
export const AIM_NAMES: Record<Aim, string> = { community: "own group", conductance: "cheapest cut" };

/** Undefined for a method without aims. */
export function aimOf({ method, settings }: Pick<Query, "method" | "settings">): Aim | undefined {
  if (method !== "bisection") return undefined;
  return settings.aim === "community" ? "community" : "conductance";
}

/** The default aim is left unsaid, as every setting's default is. */
export function withAim({ aim: _, ...others }: Query["settings"], aim: Aim): Query["settings"] {
  return aim === "community" ? { aim, ...others } : others;
}
