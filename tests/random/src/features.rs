//! What a program may contain.

use super::random::Random;

macro_rules! features {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// The size of a program and the parts of the language that it may use.
        ///
        /// Closures, conditionals, type tests, loops, definitions, scalars, pairs and quoted data
        /// are always there. The default allows everything but `unbound` and `outside`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Features {
            /// About how many choices make the program; each writes a form or two.
            pub size: usize,
            /// Calls of procedures named `outside-...`, which do all that unknown code may do, and
            /// are there to be hidden from an analysis. They bring in other features.
            pub outside: bool,
            $($(#[$doc])* pub $name: bool,)*
        }

        impl Features {
            /// Everything but `outside`; unbound names too.
            pub const ALL: Features = Features { size: 120, outside: false, $($name: true,)* };
            /// Only what is always there.
            pub const CORE: Features = Features { size: 120, outside: false, $($name: false,)* };

            /// Whether the feature that a rule file calls `name` is on.
            pub(crate) fn has(&self, name: &str) -> bool {
                match name {
                    "outside" => self.outside,
                    $(stringify!($name) => self.$name,)*
                    _ => panic!("no feature is called {name}"),
                }
            }

            /// These features, less a random few.
            pub(crate) fn some(self, random: &mut Random) -> Features {
                let kept = *random.pick(&[40, 70, 70, 100]);
                Features { $($name: random.percent(kept) && self.$name,)* ..self }
            }
        }
    };
}

features! {
    /// `set!`.
    assignment,
    /// `set-car!`, `vector-set!` and the other changes of objects.
    mutation,
    /// Rest parameters and `case-lambda`.
    variadic,
    /// `apply`.
    apply,
    /// `call/cc`, escaping and re-entrant.
    continuations,
    /// Vectors and bytevectors.
    vectors,
    /// `define-record-type`.
    records,
    /// Multiple values.
    values,
    /// `dynamic-wind`.
    dynamic_wind,
    /// `make-parameter` and `parameterize`.
    parameters,
    /// `delay` and `force`.
    promises,
    /// `raise`, `error`, `guard` and handlers, with primitives that fail under them.
    exceptions,
    /// Library procedures such as `map` and `assq`, and built-in procedures as values.
    library,
    /// `syntax-rules`.
    macros,
    /// `read` from string ports.
    read,
    /// `display` and `write`.
    output,
    /// Deliberate mistakes: wrong types, wrong counts, uses before definitions.
    slips,
    /// Names that nothing defines.
    unbound,
}

impl Features {
    /// Programs small enough for a machine with a store in each state.
    pub const TINY: Features = Features {
        size: 10,
        assignment: true,
        mutation: true,
        variadic: true,
        continuations: true,
        slips: true,
        ..Features::CORE
    };
}

impl Default for Features {
    fn default() -> Features {
        let mut features = Features::ALL;
        features.unbound = false;
        features
    }
}
