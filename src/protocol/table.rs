//! Makes the two enums of messages, and the code that answers them, from the table of requests.

/// A row is `Name { fields } -> Reply = answer;`, where the answer is a `Result` of the reply.
///
/// Rows under `at_once` have the service and the files. Rows under `paced` have the engine, and may pause.
/// `where gate` passes a row through that function, which may refuse it.
macro_rules! requests {
    (
        at_once |$service:ident, $files:ident| {$(
            $(#[doc = $now_doc:literal])*
            $now:ident { $($(#[$now_attribute:meta])* $now_field:ident: $now_type:ty),* $(,)? }
                -> $now_reply:ty $(where $now_gate:ident)? = $now_answer:expr;
        )*}
        paced |$engine:ident| {$(
            $(#[doc = $doc:literal])*
            $name:ident { $($(#[$attribute:meta])* $field:ident: $type:ty),* $(,)? }
                -> $reply:ty $(where $gate:ident)? = $answer:expr;
        )*}
    ) => {
        /// Everything that can be asked. Nodes are named by index, unless a field is text.
        #[derive(serde::Deserialize)]
        #[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
        #[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
        #[allow(clippy::large_enum_variant, reason = "a message is moved once, and never stored")]
        pub enum Request {
            $($(#[doc = $now_doc])* $now { $($(#[$now_attribute])* $now_field: $now_type),* },)*
            $($(#[doc = $doc])* $name { $($(#[$attribute])* $field: $type),* },)*
        }

        /// Each request's reply, under the request's own name.
        #[derive(serde::Serialize)]
        #[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
        #[serde(rename_all = "camelCase")]
        #[allow(clippy::large_enum_variant, reason = "a message is moved once, and never stored")]
        pub enum Reply {
            // The lean build never gives a gated reply, so it needs no code to send one. The attribute that is never
            // applied only names the gate, which makes the other depend on there being one.
            $(
                $(#[cfg_attr(false, $now_gate)] #[cfg_attr(all(feature = "lean", not(feature = "full")), serde(skip))])?
                $now($now_reply),
            )*
            $(
                $(#[cfg_attr(false, $gate)] #[cfg_attr(all(feature = "lean", not(feature = "full")), serde(skip))])?
                $name($reply),
            )*
        }

        impl Request {
            fn start(self, $service: &mut Service, $files: Files) -> Result<Job<Reply>> {
                match self {
                    $(Self::$now { $($now_field),* } => {
                        let start = || {
                            let answer: Result<$now_reply> = $now_answer;
                            Ok(Job::finished(answer.map(Reply::$now)))
                        };
                        $(let start = || $now_gate(start);)?
                        start()
                    })*
                    $(Self::$name { $($field),* } => {
                        let start = || {
                            let engine = $service.engine()?;
                            let $engine = engine.clone();
                            let task = async move {
                                let answer: Result<$reply> = $answer;
                                answer.map(Reply::$name)
                            };
                            Ok(Job::on(engine, Box::pin(task)))
                        };
                        $(let start = || $gate(start);)?
                        start()
                    })*
                }
            }
        }
    };
}

pub(super) use requests;
