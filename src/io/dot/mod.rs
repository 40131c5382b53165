//! Graphviz's DOT. Subgraphs are flattened; a cluster's name becomes a node attribute.

mod tokens;

use super::facts::EdgeFacts;
use super::loader::Loader;
use super::notes::NoteCode;
use super::old_rules::OldRule;
use super::text::Text;
use super::values::{check_promise, parse_number};
use crate::graph::{Direction, MOST_ATTRIBUTES, Node};
use crate::support::limits::DEEPEST_NESTING;
use crate::support::wording::quoted;
use crate::{Error, Result};
use tokens::Token;

struct Parser<'a, 'b, 'c> {
    text: &'a mut Text<'b>,
    loader: &'a mut Loader<'c>,
    next: Token,
    directed: bool,
    /// The attributes that a new node gets, from the outermost open block to the innermost.
    node_defaults: Vec<(String, String)>,
}

pub fn read(text: &mut Text, loader: &mut Loader) -> Result<()> {
    let outcome = Parser { text, loader, next: Token::End, directed: false, node_defaults: Vec::new() }.graph();
    outcome.map_err(|error| error.at_line(text.line()))
}

impl Parser<'_, '_, '_> {
    fn advance(&mut self) -> Result<Token> {
        Ok(std::mem::replace(&mut self.next, tokens::next(self.text)?))
    }

    fn skip(&mut self, sign: char) -> Result<bool> {
        let found = self.next == Token::Sign(sign);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    fn skip_keyword(&mut self, keyword: &str) -> Result<bool> {
        let found = self.next.is_keyword(keyword);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    fn expected(&self, what: &str) -> Error {
        let found = match &self.next {
            Token::Word(text) | Token::Quoted(text) => quoted(text),
            Token::Link => "an edge sign".to_owned(),
            Token::Sign(sign) => quoted(&sign.to_string()),
            Token::End => "the end of the file".to_owned(),
        };
        Error::bad_file(format!("Expected {what}, but found {found}."))
    }

    fn name(&mut self) -> Result<String> {
        let mut name = String::new();
        loop {
            let (Token::Word(part) | Token::Quoted(part)) = &self.next else { return Err(self.expected("a name")) };
            name.push_str(part);
            self.advance()?;
            if name.len() > crate::support::limits::LONGEST_LINE || !self.skip('+')? {
                return Ok(name);
            }
        }
    }

    fn graph(&mut self) -> Result<()> {
        self.advance()?;
        self.skip_keyword("strict")?;
        self.directed = self.skip_keyword("digraph")?;
        if !self.directed && !self.skip_keyword("graph")? {
            return Err(self.expected("graph or digraph"));
        }
        self.loader.direction = Direction::Stated(self.directed);
        self.block(0, EdgeFacts::default())?;
        self.skip(';')?;
        if self.next != Token::End {
            self.loader.notes.add(NoteCode::PartChosen, "The file goes on after its first graph: read the first.");
        }
        Ok(())
    }

    /// An optional name and `{ statements }`. Returns a subgraph's nodes.
    fn block(&mut self, depth: usize, mut defaults: EdgeFacts) -> Result<Vec<Node>> {
        if depth == DEEPEST_NESTING {
            return Err(Error::too_deep());
        }
        let name = if self.next == Token::Sign('{') { String::new() } else { self.name()? };
        if !self.skip('{')? {
            return Err(self.expected("{"));
        }
        let outer_defaults = self.node_defaults.clone();
        let mut members = Vec::new();
        while !self.skip('}')? {
            if self.skip_keyword("edge")? {
                self.edge_attributes(&mut defaults)?;
            } else if self.skip_keyword("node")? {
                self.add_node_defaults()?;
            } else if self.skip_keyword("graph")? {
                self.attributes(&mut |_, _, _| Ok(()))?;
            } else if !self.skip(';')? && !self.skip(',')? {
                let mentioned = self.statement(depth, defaults)?;
                members.extend(mentioned.into_iter().filter(|_| depth > 0));
            }
        }
        self.node_defaults = outer_defaults;
        let mut seen = rustc_hash::FxHashSet::default();
        members.retain(|&node| seen.insert(node));
        if name.starts_with("cluster") {
            members.iter().for_each(|&node| self.loader.builder.data.set(node, "cluster", &name));
        }
        Ok(members)
    }

    /// Returns the nodes that it mentions.
    fn statement(&mut self, depth: usize, mut facts: EdgeFacts) -> Result<Vec<Node>> {
        let mut ends = vec![self.end(depth, facts)?];
        while self.next == Token::Link {
            self.advance()?;
            ends.push(self.end(depth, facts)?);
        }
        if let [nodes] = &ends[..] {
            self.attributes(&mut |loader, name, value| {
                nodes.iter().for_each(|&node| set_node_attribute(loader, node, name, value));
                Ok(())
            })?;
        }
        self.edge_attributes(&mut facts)?;
        for pair in ends.windows(2) {
            check_promise(0, pair[0].len() as u64 * pair[1].len() as u64)?;
            for &source in &pair[0] {
                pair[1].iter().try_for_each(|&target| self.loader.add_edge(source, target, facts, None))?;
            }
        }
        Ok(ends.concat())
    }

    /// One end of an edge: nodes or a subgraph. A graph attribute, `name = value`, gives no nodes.
    fn end(&mut self, depth: usize, defaults: EdgeFacts) -> Result<Vec<Node>> {
        if self.skip_keyword("subgraph")? || self.next == Token::Sign('{') {
            return self.block(depth + 1, defaults);
        }
        let mut nodes = Vec::new();
        loop {
            let name = self.name()?;
            if self.skip('=')? {
                return self.name().map(|_| nodes);
            }
            nodes.push(self.node(&name)?);
            while self.skip(':')? {
                self.name()?;
            }
            if !self.skip(',')? || !matches!(self.next, Token::Word(_) | Token::Quoted(_)) {
                return Ok(nodes);
            }
        }
    }

    /// The defaults apply where a node is first named.
    fn node(&mut self, name: &str) -> Result<Node> {
        let count = self.loader.builder.ids().len();
        let node = self.loader.builder.node(name)?;
        if node as usize == count {
            self.node_defaults.iter().for_each(|(name, value)| set_node_attribute(self.loader, node, name, value));
        }
        Ok(node)
    }

    fn add_node_defaults(&mut self) -> Result<()> {
        let mut defaults = std::mem::take(&mut self.node_defaults);
        self.attributes(&mut |loader, name, value| {
            defaults.retain(|(known, _)| known != name);
            // One label or position for all nodes would tell none apart.
            let is_kept = !["label", "pos"].contains(&name) && !loader.options.follows(OldRule::DotNodeDefaultsIgnored);
            if is_kept && defaults.len() < MOST_ATTRIBUTES {
                defaults.push((name.to_owned(), value.to_owned()));
            }
            Ok(())
        })?;
        self.node_defaults = defaults;
        Ok(())
    }

    fn edge_attributes(&mut self, facts: &mut EdgeFacts) -> Result<()> {
        self.attributes(&mut |loader, name, value| {
            if name == "dir" {
                facts.directed = (value == "both" || value == "none").then_some(false);
                facts.is_reversed = value == "back" && !loader.options.follows(OldRule::DotBackIsForward);
            }
            facts.set(name, value);
            Ok(())
        })
    }

    fn attributes(&mut self, set: &mut dyn FnMut(&mut Loader, &str, &str) -> Result<()>) -> Result<()> {
        while self.skip('[')? {
            while !self.skip(']')? {
                let name = self.name()?;
                let value = if self.skip('=')? { self.name()? } else { "true".to_owned() };
                set(self.loader, &name, &value)?;
                if !self.skip(',')? {
                    self.skip(';')?;
                }
            }
        }
        Ok(())
    }
}

fn set_node_attribute(loader: &mut Loader, node: Node, name: &str, value: &str) {
    let data = &mut loader.builder.data;
    match name {
        "pos" => {
            let coordinates = value.trim_end_matches('!').split(',').filter_map(parse_number).take(2);
            coordinates.enumerate().for_each(|(axis, coordinate)| data.set_coordinate(node, axis, coordinate));
        }
        // `\N` stands for the node's own name.
        "label" => data.labels.set(node, &value.replace("\\N", "").replace("\\n", " ").replace("\\l", " ")),
        _ => data.set(node, name, value),
    }
}
