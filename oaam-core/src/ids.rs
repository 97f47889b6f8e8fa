//! Dense numbers for the parts of a program. Each indexes a table of [`Program`].

use crate::{
    BuiltinUse, Constant, Filter, Lambda, Literal, Node, Program, RecordType, Site, Source,
    Variable,
};
use std::ops::{Index, IndexMut};

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident => $table:ident: $item:ty;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        crate::packable! { struct $name(number); }

        impl $name {
            /// The number of position `index` in its table.
            #[inline]
            pub fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The position in its table.
            #[inline]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl Index<$name> for Program {
            type Output = $item;

            #[inline]
            fn index(&self, id: $name) -> &$item {
                &self.$table[id.index()]
            }
        }

        impl IndexMut<$name> for Program {
            #[inline]
            fn index_mut(&mut self, id: $name) -> &mut $item {
                &mut self.$table[id.index()]
            }
        }
    )*};
}

ids! {
    /// A source file.
    FileId => sources: Source;
    /// An expression.
    Label => nodes: Node;
    /// A variable.
    VarId => variables: Variable;
    /// A `lambda` or `case-lambda`.
    LambdaId => lambdas: Lambda;
    /// An allocation site.
    SiteId => sites: Site;
    /// A number, character, string or symbol that flows as itself.
    LiteralId => literals: Literal;
    /// A concrete datum.
    ConstantId => constants: Constant;
    /// A filter on values.
    FilterId => filters: Filter;
    /// A record type.
    RecordTypeId => record_types: RecordType;
    /// One use of a built-in procedure.
    UseId => uses: BuiltinUse;
}

impl FilterId {
    /// [`Filter::ANY`], which is the first filter of every program.
    pub const ANY: FilterId = FilterId(0);
}
