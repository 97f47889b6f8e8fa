//! Writes the functions of each table of one-word sets: they reach the fields of its objects, or
//! call its procedures, with everything but the set of members constant.

use super::{Generator, number};
use oaam_plan::{Bits, Exempt};
use oaam_runtime::base;
use oaam_runtime::layout::{Arity, Clause, NOBODY, Source, Table};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// Up to this many members are tested one by one; more are found by a loop over the set.
const MEMBERS_TESTED: usize = 4;
const WAKE_ALL: Exempt = Exempt::Block(NOBODY);

/// A table, and what the function does to it.
pub(super) type TableFunction = (u32, Job);

/// A function asks only for functions that come after it in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Job {
    Tails,
    Load,
    Store,
    Call(Arity),
    Returns(Arity),
}

impl<'a> Generator<'a> {
    /// The name of a function, which will be written.
    pub(super) fn table_function(&mut self, table: u32, job: Job) -> Ident {
        self.table_functions.insert((table, job));
        let name = self.names.table(table);
        let with = |Arity { count, more, fails }| {
            format!(
                "{count}{}{}",
                if more { "_and_more" } else { "" },
                if fails { "_or_fail" } else { "" }
            )
        };
        match job {
            Job::Load => format_ident!("load_{name}"),
            Job::Tails => format_ident!("follow_{name}"),
            Job::Store => format_ident!("store_{name}"),
            Job::Call(arity) => format_ident!("call_{name}_with_{}", with(arity)),
            Job::Returns(arity) => format_ident!("results_of_{name}_with_{}", with(arity)),
        }
    }

    pub(super) fn table_functions(&mut self) -> TokenStream {
        let mut functions = TokenStream::new();
        while let Some(&(position, job)) = self.table_functions.first() {
            let (name, table) =
                (self.table_function(position, job), &self.plan.layout.tables[position as usize]);
            self.table_functions.pop_first();
            functions.extend(match job {
                Job::Load => self.load(&name, position, table),
                Job::Tails => self.tails(&name, position),
                Job::Store => self.store(&name, position, table),
                Job::Call(arity) => self.call(&name, position, table, arity),
                Job::Returns(arity) => self.returns(&name, position, table, arity),
            });
        }
        functions
    }

    /// The set of some members of a table.
    pub(super) fn members(
        &mut self,
        table: u32,
        members: impl IntoIterator<Item = u32>,
    ) -> TokenStream {
        let word = members.into_iter().fold(0, |word, member| word | 1 << member);
        self.set(Bits { universe: self.plan.tables[table as usize].universe, word })
    }

    fn load(&mut self, name: &Ident, position: u32, table: &Table) -> TokenStream {
        let body = if table.members.len() <= MEMBERS_TESTED {
            let cases = table.members.clone().map(|member| {
                let cell = self.names.cell(table.cell(member));
                (member, quote!(sum |= store.get(#cell);))
            });
            let cases = cases.collect();
            self.for_members(position, cases)
        } else {
            let (mask, first) = (self.members(position, table.members.clone()), self.first(table));
            quote!(sum |= store.gather(members & #mask, #first);)
        };
        self.reader(" The field of `members`.", name, position, &body)
    }

    fn returns(&mut self, name: &Ident, position: u32, table: &Table, arity: Arity) -> TokenStream {
        let cases = self.callees(table, arity).map(|(member, clauses)| {
            let results = arity.select(clauses).map(|clause| self.names.cell(clause.result));
            (member, quote!(#(sum |= store.get(#results);)*))
        });
        let cases = cases.collect();
        let body = self.for_members(position, cases);
        self.reader(" What `members` return.", name, position, &body)
    }

    fn reader(
        &mut self,
        comment: &str,
        name: &Ident,
        position: u32,
        body: &TokenStream,
    ) -> TokenStream {
        let table = &self.plan.layout.tables[position as usize];
        let inline = (table.members.len() <= MEMBERS_TESTED).then(|| quote!(#[inline]));
        let is_open = self.plan.tables[position as usize].is_open;
        let opaque = if is_open { quote!(store.unknown_if_opaque(members)) } else { quote!(0) };
        let watched = self.names.cell(table.watched);
        quote! {
            #[doc = #comment]
            #inline
            fn #name(store: Store<'_>, members: u64) -> u64 {
                store.add(#watched, members);
                let mut sum = #opaque;
                #body
                sum
            }
        }
    }

    fn tails(&mut self, name: &Ident, position: u32) -> TokenStream {
        let load = self.table_function(position, Job::Load);
        quote! {
            /// `tails`, with `lists` and all that follows them.
            fn #name(store: Store<'_>, mut lists: u64, mut tails: u64) -> u64 {
                while lists & !tails != 0 {
                    (lists, tails) = (#load(store, lists & !tails), tails | lists);
                }
                tails
            }
        }
    }

    fn store(&mut self, name: &Ident, position: u32, table: &Table) -> TokenStream {
        let mut body = TokenStream::new();
        if !table.members.is_empty() {
            let (mask, first) = (self.members(position, table.members.clone()), self.first(table));
            body.extend(quote!(let grown = store.scatter(members & #mask, #first, values);));
            let touched = (!table.readers.is_empty()).then(|| self.names.touched_table(position));
            body.extend(touched.map(|table| quote!(store.touch(grown, #table);)));
        }
        if self.plan.tables[position as usize].is_open {
            let escape = self.join(self.plan.layout.escaped, &quote!(values), WAKE_ALL);
            body.extend(self.when_among(position, [base::OPAQUE.ilog2()], &escape));
        }
        quote! {
            /// Adds `values` to the field of `members`.
            fn #name(run: &mut Run<'_>, store: Store<'_>, members: u64, values: u64) { #body }
        }
    }

    fn call(&mut self, name: &Ident, position: u32, table: &Table, arity: Arity) -> TokenStream {
        let (layout, inputs) = (&self.plan.layout, arity.count + u32::from(arity.more));
        let argument = |position| {
            let position = number(position);
            quote!(args[#position])
        };
        let mut body = TokenStream::new();
        if self.plan.tables[position as usize].is_open {
            let mut unknown: TokenStream =
                (0..inputs).map(|it| self.join(layout.escaped, &argument(it), WAKE_ALL)).collect();
            let opaque = self.members(position, [base::OPAQUE.ilog2()]);
            unknown.extend(self.join(layout.failed, &opaque, WAKE_ALL));
            body.extend(self.when_among(position, [base::OPAQUE.ilog2()], &unknown));
        }
        let mismatched =
            table.members.clone().filter(|&it| arity.may_fail(layout.clauses_of(table, it)));
        if mismatched.clone().next().is_some() {
            let mark = self.members(position, [base::TRUE.ilog2()]);
            let fail = self.join(layout.failed, &mark, WAKE_ALL);
            body.extend(self.when_among(position, mismatched, &fail));
        }
        let cases = self.callees(table, arity).map(|(member, clauses)| {
            let mut case = TokenStream::new();
            for clause in arity.select(clauses) {
                for (cell, source) in clause.bindings(arity) {
                    let universe = self.plan.cells[cell as usize].universe;
                    let values = match source {
                        Source::Input(position) => argument(position),
                        Source::Member(_, member) => self.set(Bits { universe, word: 1 << member }),
                    };
                    case.extend(self.join(cell, &values, WAKE_ALL));
                }
                case.extend(self.enter(clause.block, WAKE_ALL));
            }
            (member, case)
        });
        let cases = cases.collect();
        body.extend(self.for_members(position, cases));
        let (inputs, returns) =
            (number(inputs), self.table_function(position, Job::Returns(arity)));
        quote! {
            /// Calls `members`, and gives what they return.
            fn #name(run: &mut Run<'_>, store: Store<'_>, members: u64, args: [u64; #inputs]) -> u64 {
                #body
                #returns(store, members)
            }
        }
    }

    /// The first member of a table of fields, and its cell.
    fn first(&mut self, table: &Table) -> TokenStream {
        let (member, cell) = (number(table.members.start), self.names.cell(table.first));
        quote!(#member, #cell)
    }

    fn when_among(
        &mut self,
        table: u32,
        some: impl IntoIterator<Item = u32>,
        code: &TokenStream,
    ) -> TokenStream {
        let mask = self.members(table, some);
        quote!(if members & #mask != 0 { #code })
    }

    /// Runs the code of each of `cases` that is among `members`.
    fn for_members(&mut self, table: u32, cases: Vec<(u32, TokenStream)>) -> TokenStream {
        if cases.len() <= MEMBERS_TESTED {
            return cases
                .iter()
                .map(|(member, code)| self.when_among(table, [*member], code))
                .collect();
        }
        let mask = self.members(table, cases.iter().map(|&(member, _)| member));
        let (members, code): (Vec<_>, Vec<_>) =
            cases.into_iter().map(|(it, code)| (number(it), code)).unzip();
        quote! {
            for member in members_of(members & #mask) {
                match member {
                    #(#members => { #code })*
                    _ => {}
                }
            }
        }
    }

    /// The procedures of a table that take such a call.
    fn callees<'t>(
        &self,
        table: &'t Table,
        arity: Arity,
    ) -> impl Iterator<Item = (u32, &'a [Clause])> + use<'a, 't> {
        let layout = &self.plan.layout;
        let procedures =
            table.members.clone().map(move |member| (member, layout.clauses_of(table, member)));
        procedures.filter(move |(_, clauses)| arity.select(clauses).next().is_some())
    }
}
