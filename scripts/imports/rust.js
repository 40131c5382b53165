// What each module of the crate names in the others. Test code is left out.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { splitAtCommas, tokenTrees } from "./rust-tokens.js";

/** @typedef {import("./rust-tokens.js").Token} Token */
/** @typedef {{ segments: string[], alias?: string, line: number }} Path */
/** @typedef {{ file: string, module: string[] }} Scope */
/** @typedef {{ from: string[], to: string[], where: string }} Reference From a module to a path, at `file:line`. */

const TEST_MODULES = ["tests", "testing"];
const RELATIVE_STARTS = ["crate", "super", "self"];
/** What starts an item or a statement, in which a comma ends nothing. */
const ITEM_WORD = /^(fn|impl|struct|enum|trait|type|const|static|let)$/;
/** As in `#[serde(with = "crate::a::b")]`. */
const QUOTED_PATH = /^"((?:crate|super)(?:::\w+)+)"$/;

/**
 * Whether a `cfg` condition can hold only in tests.
 * @param {Token[]} condition
 * @returns {boolean}
 */
function needsTest([name, group]) {
  return name?.text === "test" || (name?.text === "all" && splitAtCommas(group.inner).some(needsTest));
}

/**
 * @param {Token | undefined} brackets
 * @returns {boolean}
 */
function isTestAttribute(brackets) {
  const [name, group] = brackets?.inner ?? [];
  return name?.text === "cfg" && needsTest(group.inner);
}

/**
 * The index of the last token of the item, field or match arm that starts here.
 * @param {Token[]} tokens
 * @param {number} start
 * @returns {number}
 */
function itemEnd(tokens, start) {
  let isItem = false;
  for (let at = start; at < tokens.length; at++) {
    const { text } = tokens[at];
    isItem ||= ITEM_WORD.test(text);
    if (text === ";" || text === "{" || (text === "," && !isItem)) return at;
  }
  return tokens.length;
}

/**
 * Reads the path that starts here. In a `use`, braces make several of it.
 * @param {Token[]} tokens
 * @param {number} start
 * @returns {{ paths: Path[], last: number }}
 */
function readPaths(tokens, start) {
  const segments = [];
  for (let at = start; ; at += 2) {
    const { text, line, inner } = tokens[at];
    if (text === "{") {
      const branches = splitAtCommas(inner).flatMap((branch) => readPaths(branch, 0).paths);
      return { paths: branches.map((path) => ({ ...path, segments: [...segments, ...path.segments] })), last: at };
    }
    segments.push(text);
    const next = tokens[at + 1]?.text;
    if (next !== "::" || at + 2 >= tokens.length) {
      const alias = next === "as" ? tokens[at + 2].text : undefined;
      return { paths: [{ segments, alias, line }], last: at };
    }
  }
}

/**
 * The path from the crate's root.
 * @param {string[]} module
 * @param {string[]} segments
 * @returns {string[]}
 */
function absolute(module, segments) {
  const path = segments[0] === "crate" ? [] : [...module];
  for (const segment of segments) {
    if (segment === "super") path.pop();
    else if (!RELATIVE_STARTS.includes(segment)) path.push(segment);
  }
  return path;
}

/** Follows the `mod` declarations from lib.rs, as the compiler does. */
class CrateReader {
  /** @type {Set<string>} Such as "io/table". */
  modules = new Set();
  /** @type {Reference[]} */
  references = [];
  /** @type {Map<string, string[]>} The path behind each name that a module imports, by such as "io/Report". */
  origins = new Map();
  /** @type {{ name: string, part: string | undefined, where: string }[]} */
  mentions = [];

  /**
   * @param {string} checkout
   * @param {string[]} watched
   */
  constructor(checkout, watched) {
    this.checkout = checkout;
    this.watched = watched;
  }

  /** @param {string[]} module */
  readFile(module) {
    const stem = `src/${module.join("/") || "lib"}`;
    const file = [`${stem}.rs`, `${stem}/mod.rs`].find((path) => existsSync(join(this.checkout, path)));
    if (!file)
      throw new Error(`Neither ${stem}.rs nor ${stem}/mod.rs exists. The layer check does not follow #[path].`);
    this.readTokens(tokenTrees(readFileSync(join(this.checkout, file), "utf8")), { file, module });
  }

  /**
   * @param {Token[]} tokens
   * @param {Scope} scope
   */
  readTokens(tokens, scope) {
    for (let at = 0; at < tokens.length; at++) {
      const { text, line, inner } = tokens[at];
      const next = tokens[at + 1];
      if (text === "#" && isTestAttribute(next)) {
        at = itemEnd(tokens, at);
      } else if (text === "mod") {
        this.readModule(next.text, tokens[at + 2].inner, scope);
        at += 2;
      } else if (RELATIVE_STARTS.includes(text) && (next?.text === "::" || tokens[at - 1]?.text === "use")) {
        const { paths, last } = readPaths(tokens, at);
        this.noteReferences(paths, scope);
        at = last;
      } else if (text === "use") {
        this.noteOrigins(readPaths(tokens, at + 1).paths, scope);
      } else if (this.watched.includes(text)) {
        this.mentions.push({ name: text, part: scope.module[0], where: `${scope.file}:${line}` });
      } else if (inner) {
        this.readTokens(text === "[" && tokens[at - 1]?.text === "#" ? withPathsUnquoted(inner) : inner, scope);
      }
    }
  }

  /**
   * @param {string} name
   * @param {Token[] | undefined} body
   * @param {Scope} parent
   */
  readModule(name, body, parent) {
    if (TEST_MODULES.includes(name)) return;
    const module = [...parent.module, name];
    this.modules.add(module.join("/"));
    if (body) this.readTokens(body, { file: parent.file, module });
    else this.readFile(module);
  }

  /**
   * @param {Path[]} paths
   * @param {Scope} scope
   */
  noteReferences(paths, { file, module }) {
    for (const { segments, line } of paths) {
      this.references.push({ from: module, to: absolute(module, segments), where: `${file}:${line}` });
    }
  }

  /**
   * @param {Path[]} paths
   * @param {Scope} scope
   */
  noteOrigins(paths, { module }) {
    for (const { segments, alias } of paths) {
      const path = absolute(module, segments);
      if (path.at(-1) !== "*") this.origins.set([...module, alias ?? path.at(-1)].join("/"), path);
    }
  }

  /**
   * The path with each re-exported name replaced by where it comes from.
   * @param {string[]} path
   * @param {string[]} [followed] - A name may seem to come from itself, as in `use log::log`.
   * @returns {string[]}
   */
  traced(path, followed = []) {
    const name = path.map((_, last) => path.slice(0, last + 1).join("/")).find((start) => !this.modules.has(start));
    if (!this.origins.has(name) || followed.includes(name)) return path;
    return this.traced(this.origins.get(name), [...followed, name]);
  }
}

/**
 * @param {Token[]} attribute
 * @returns {Token[]}
 */
function withPathsUnquoted(attribute) {
  return attribute.flatMap((token) => {
    if (token.inner) return { ...token, inner: withPathsUnquoted(token.inner) };
    const path = QUOTED_PATH.exec(token.text)?.[1];
    return path ? tokenTrees(path, token.line) : token;
  });
}

/**
 * The crate's modules, where the `watched` names occur, and for any folder the imports among its own modules.
 * @param {string} checkout
 * @param {string[]} watched
 */
export function readRust(checkout, watched) {
  const reader = new CrateReader(checkout, watched);
  reader.readFile([]);
  const modules = [...reader.modules];
  const references = reader.references.map((reference) => ({ ...reference, to: reader.traced(reference.to) }));

  /** @param {string[]} folder - Its own file stands above its modules, and is left out. */
  function treeOf(folder) {
    const depth = folder.length;
    const isInside = (path) => folder.every((segment, at) => path[at] === segment);
    const parts = modules
      .map((module) => module.split("/"))
      .filter((path) => path.length === depth + 1 && isInside(path))
      .map((path) => path[depth]);
    const imports = references
      .filter(({ from, to }) => from.length > depth && isInside(from) && isInside(to))
      .map(({ from, to, where }) => ({ from: from[depth], to: to[depth] ?? "*", where }));
    return { parts, imports };
  }
  return { mentions: reader.mentions, modules, treeOf };
}
