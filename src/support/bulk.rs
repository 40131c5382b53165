//! Long lists of numbers in messages. A carrier may send each in one piece: in JavaScript they are typed arrays.

macro_rules! bulk_lists {
    ($($name:ident($item:ty);)*) => {$(
        #[derive(Clone, Debug, Default, PartialEq)]
        #[cfg_attr(not(all(feature = "wasm", target_arch = "wasm32")), derive(serde::Serialize, serde::Deserialize))]
        pub struct $name(pub Vec<$item>);

        impl FromIterator<$item> for $name {
            fn from_iter<I: IntoIterator<Item = $item>>(items: I) -> Self {
                Self(items.into_iter().collect())
            }
        }

        impl From<&[$item]> for $name {
            fn from(items: &[$item]) -> Self {
                Self(items.to_vec())
            }
        }
    )*};
}

bulk_lists! {
    U32s(u32);
    F32s(f32);
    F64s(f64);
    Pixels(u8);
}

/// Nodes in a request, by index. JavaScript may also give them as a plain array.
pub type Nodes = U32s;
