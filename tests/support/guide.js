// The snippets in the docs, which tests run as they are written.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/shell.js";

const textOf = (file) => readFileSync(join(root, file), "utf8");

/** Each code block, with the file that the line before it names. */
const blocksOf = (text) =>
  [...text.matchAll(/(?:^`([^`\n]+)`:\n\n)?^```(\w+)\n([^]*?)\n```/gm)].map(([, file, language, code]) => ({
    file,
    language,
    code,
  }));

/** Those that stand alone, and are not a recipe's file. */
export const snippetsIn = (file, wanted) =>
  blocksOf(textOf(file)).flatMap(({ file, language, code }) => (language === wanted && !file ? code : []));

export const recipeFor = (name) => blocksOf(textOf("docs/embedding.md").split(`### ${name}\n`)[1].split(/^##+ /m)[0]);
