// Takes the indentation and the comments out of Lit's templates, which a minifier leaves alone as text.
// The libraries for this need a newer Node than we do, or garble container queries.
import { parseSync, Visitor } from "vite";

/** @type {Record<string, (text: string) => string>} */
const SQUEEZE = {
  // A browser takes any run of white space for one space.
  html: (text) => text.replace(/\s*\n\s*/g, " "),
  css: (text) =>
    text
      .replace(/\/\*.*?\*\//gs, "")
      .replace(/([{};,]?)\s*\n\s*/g, (_, mark) => mark || " ")
      .replace(/ \{/g, "{")
      .replace(/([:,]) /g, "$1")
      .replace(/;\}/g, "}"),
};

/** In these, white space or a string's every character counts. */
const LITERAL = /<pre|<textarea|content:\s*"[^"]/;

/** @returns {import("vite").Plugin} */
export function squeezedTemplates() {
  return {
    name: "squeezed-templates",
    apply: "build",
    transform: {
      filter: { id: /\/www\/.*\.ts$/, code: /(css|html)`/ },
      handler(code, id) {
        const edits = [];
        const visitor = new Visitor({
          TaggedTemplateExpression({ tag, quasi: { quasis } }) {
            const squeeze = tag.type === "Identifier" && Object.hasOwn(SQUEEZE, tag.name) && SQUEEZE[tag.name];
            if (!squeeze || quasis.some(({ value }) => LITERAL.test(value.raw))) return;
            for (const { start, value } of quasis)
              edits.push({ at: code.indexOf(value.raw, start), length: value.raw.length, text: squeeze(value.raw) });
          },
        });
        visitor.visit(parseSync(id, code).program);
        return edits
          .toSorted((a, b) => b.at - a.at)
          .reduce((whole, { at, length, text }) => whole.slice(0, at) + text + whole.slice(at + length), code);
      },
    },
  };
}
