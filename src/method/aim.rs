//! The setting `aim`, by which users choose between two methods that share the name `bisection`.

use crate::Query;
use crate::query::settings::{Range, Setting};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Aim {
    CheapestCut,
    OwnGroup,
}

impl Aim {
    /// Its value in the setting.
    pub const fn spelling(self) -> &'static str {
        match self {
            Self::CheapestCut => "conductance",
            Self::OwnGroup => "community",
        }
    }

    /// The same query, with this aim.
    pub fn put_to(self, query: &Query) -> Query {
        query.clone().set(AIM.name, self.spelling())
    }
}

pub const AIM: Setting = Setting {
    name: "aim",
    label: "Aim",
    symbol: "",
    help: "Conductance seeks the cheapest cut near the seed, as in the paper. Community seeks the seed's own group.",
    default: Aim::CheapestCut.spelling(),
    range: Range::Choice { options: &[Aim::CheapestCut.spelling(), Aim::OwnGroup.spelling()] },
};
