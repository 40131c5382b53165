//! Methods' settings. Each is declared once, beside its method; the checks, the command line's flags and the
//! page's controls all come from that declaration.

use crate::support::wording::{listed, quoted};
use crate::{Error, Result};
use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[derive(Clone, Copy, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Range {
    Whole {
        least: f64,
        most: f64,
    },
    Real {
        least: f64,
        most: f64,
    },
    /// One to ten whole numbers.
    List {
        least: f64,
        most: f64,
    },
    Choice {
        options: &'static [&'static str],
    },
}

#[derive(Clone, Copy, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Setting {
    pub name: &'static str,
    pub label: &'static str,
    /// The paper's, or empty.
    pub symbol: &'static str,
    pub help: &'static str,
    pub default: &'static str,
    pub range: Range,
}

#[derive(Clone)]
enum Value {
    Number(f64),
    List(Vec<f64>),
    Choice(&'static str),
}

impl Range {
    fn in_words(self) -> String {
        match self {
            Self::Whole { least, most } => format!("a whole number from {least} to {most}"),
            Self::Real { least, most } => format!("a number from {least} to {most}"),
            Self::List { least, most } => format!("up to ten whole numbers from {least} to {most}"),
            Self::Choice { options } => format!("one of {}", listed(options)),
        }
    }
}

impl Setting {
    fn read(&self, text: &str) -> Result<Value> {
        let within = |text: &str, least: f64, most: f64, whole: bool| {
            text.trim()
                .parse()
                .ok()
                .filter(|value: &f64| (least..=most).contains(value) && (!whole || value.fract() == 0.0))
        };
        let value = match self.range {
            Range::Whole { least, most } => within(text, least, most, true).map(Value::Number),
            Range::Real { least, most } => within(text, least, most, false).map(Value::Number),
            Range::List { least, most } => {
                let parts = text.split([',', ' ']).filter(|part| !part.is_empty());
                let numbers: Option<Vec<f64>> = parts.map(|part| within(part, least, most, true)).collect();
                numbers.filter(|numbers| (1..=10).contains(&numbers.len())).map(Value::List)
            }
            Range::Choice { options } => options.iter().copied().find(|&option| option == text).map(Value::Choice),
        };
        value.ok_or_else(|| {
            let wanted = self.range.in_words();
            Error::bad_option(format!("The setting {} must be {wanted}, not {}.", self.name, quoted(text)))
        })
    }
}

/// Settings as the user gave them, as names and texts. Of two with one name, the later counts.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Given(pub Vec<(String, String)>);

impl Given {
    /// Unchecked. A setting that was not given has its default.
    pub fn text_of(&self, setting: &Setting) -> &str {
        self.0.iter().rfind(|(name, _)| name == setting.name).map_or(setting.default, |(_, text)| text.trim())
    }
}

impl Serialize for Given {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, text)| (name, text)))
    }
}

impl<'de> Deserialize<'de> for Given {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        deserializer.deserialize_map(InOrder)
    }
}

/// Keeps the order, so that of several mistakes the first is named.
struct InOrder;

impl<'de> Visitor<'de> for InOrder {
    type Value = Given;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("settings as texts by name")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> std::result::Result<Given, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect::<std::result::Result<_, _>>().map(Given)
    }
}

/// A checked value for each of a method's settings.
#[derive(Clone)]
pub struct Settings(Vec<(&'static str, Value)>);

impl Settings {
    pub fn check(method: &str, declared: &[Setting], given: &Given) -> Result<Self> {
        if let Some((name, _)) = given.0.iter().find(|(name, _)| declared.iter().all(|setting| setting.name != name)) {
            let known = listed(declared.iter().map(|setting| setting.name));
            return Err(Error::bad_option(format!(
                "The method {method} has no setting {}. It has: {known}.",
                quoted(name)
            )));
        }
        let read = |setting: &Setting| Ok((setting.name, setting.read(given.text_of(setting))?));
        declared.iter().map(read).collect::<Result<_>>().map(Self)
    }

    fn get(&self, setting: &Setting) -> Option<&Value> {
        self.0.iter().find(|(name, _)| *name == setting.name).map(|(_, value)| value)
    }

    pub fn real(&self, setting: &Setting) -> f64 {
        let Some(Value::Number(number)) = self.get(setting) else { undeclared(setting) };
        *number
    }

    pub fn whole(&self, setting: &Setting) -> usize {
        self.real(setting) as usize
    }

    pub fn list(&self, setting: &Setting) -> Vec<usize> {
        let Some(Value::List(numbers)) = self.get(setting) else { undeclared(setting) };
        numbers.iter().map(|&number| number as usize).collect()
    }

    pub fn choice(&self, setting: &Setting) -> &str {
        let Some(Value::Choice(text)) = self.get(setting) else { undeclared(setting) };
        text
    }
}

fn undeclared(setting: &Setting) -> ! {
    unreachable!("{} is read as the wrong kind, or missing from its method's row", setting.name)
}
