// The rules for www/, which dependency-cruiser checks. It parses with TypeScript 6, since 7 has no API for that.
import { cruise } from "dependency-cruiser";

/** The build writes it, and the check also runs before the build. */
const GENERATED = "(^|/)wasm/";

/** @param {string[]} parts */
const within = (parts) => `^www/(${parts.join("|").replaceAll(".", "\\.")})($|[/?])`;
/** @param {string} file */
const partOf = (file) => file.split(/[/?]/)[1];

/**
 * @param {string[]} order
 * @returns {import("dependency-cruiser").IForbiddenRuleType[]}
 */
function rulesFor(order) {
  const layers = order.slice(0, -1).map((part, place) => ({
    name: "upward",
    from: { path: within([part]) },
    to: { path: within(order.slice(place + 1)) },
  }));
  return [
    ...layers,
    { name: "circle", from: {}, to: { circular: true, viaOnly: { pathNot: "^www/ui/workbench.ts$" } } },
    { name: "untraced", from: {}, to: { couldNotResolve: true, path: "^[./]", pathNot: GENERATED } },
  ];
}

/** @type {Record<string, (violation: import("dependency-cruiser").IViolation) => string>} */
const SENTENCES = {
  upward: ({ from, to }) => `${from}: ${partOf(from)} imports ${partOf(to)}, which is above it.`,
  circle: ({ from, cycle }) => `${from} is in the circle ${[from, ...cycle.map(({ name }) => name)].join(" → ")}.`,
  untraced: ({ from, to }) => `${from} imports ${to}, which cannot be traced to a file.`,
};

/**
 * The parts of www/, and one sentence for each import that breaks a rule.
 * @param {string} checkout
 * @param {string[]} order
 * @returns {Promise<{ parts: string[], breaches: string[] }>}
 */
export async function cruiseFrontEnd(checkout, order) {
  const { output } = await cruise(["www"], {
    baseDir: checkout,
    parser: "tsc",
    tsPreCompilationDeps: true,
    doNotFollow: { path: "node_modules" },
    validate: true,
    ruleSet: { forbidden: rulesFor(order) },
  });
  // Declarations at the top describe packages, and belong to no part.
  const files = output.modules
    .map(({ source }) => source)
    .filter((file) => /^www\/(?![^/]+\.d\.ts$).+\.[cm]?[jt]s$/.test(file));
  return {
    parts: [...new Set(files.map(partOf))].toSorted(),
    breaches: output.summary.violations.map((violation) => SENTENCES[violation.rule.name](violation)),
  };
}
