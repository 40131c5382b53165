// What a click on a node can do.
export const TOOLS = ["pick", "edit", "expand", "none"] as const;
export type Tool = (typeof TOOLS)[number];

/** Marking is for the reader to choose. */
export type ToolInHand = Tool | "mark";
