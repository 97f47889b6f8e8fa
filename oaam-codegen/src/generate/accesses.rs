//! Writes what brings an access up to date: a visit from its block, or a refresh of its table.

use super::blocks::representation;
use super::tables::Job;
use super::{Generator, number};
use oaam_plan::{Exempt, Operand};
use oaam_runtime::Repr;
use oaam_runtime::layout::{Access, Action, NOBODY, Table, part};
use proc_macro2::TokenStream;
use quote::quote;

impl Generator<'_> {
    pub(super) fn visit(
        &mut self,
        position: u32,
        inputs: &[Operand],
        exempt: Exempt,
    ) -> TokenStream {
        let access = &self.plan.layout.accesses[position as usize];
        let inputs: Vec<TokenStream> = inputs.iter().map(|&input| self.operand(input)).collect();
        let seen = self.names.cell(access.heads);
        if !self.is_narrow(position) {
            let update = self.wide_visit(position, exempt);
            return quote!(if store.is_new(#seen, [#(#inputs),*]) { #update });
        }
        let (objects, others) = (&inputs[0], &inputs[1..]);
        let update = match access.action {
            Action::Store => {
                let store = self.table_function(access.table, Job::Store);
                quote!(#store(run, store, fresh, #(#others)*);)
            }
            Action::Call(arity) => {
                let call = self.table_function(access.table, Job::Call(arity));
                let join = self.join(access.result, &quote!(returned), exempt);
                quote! {
                    let returned = #call(run, store, fresh, [#(#others),*]);
                    #join
                }
            }
            Action::Load | Action::Tails => self.extend(access, &quote!(fresh), exempt),
        };
        quote!(if let Some(fresh) = store.visit(#seen, #objects, [#(#others),*]) { #update })
    }

    fn wide_visit(&mut self, position: u32, exempt: Exempt) -> TokenStream {
        let access = &self.plan.layout.accesses[position as usize];
        let table = &self.plan.layout.tables[access.table as usize];
        let [objects, contents] = [table.objects, table.contents].map(representation);
        let (number, whom) = (number(position), self.exempt(exempt));
        match access.action {
            Action::Load => {
                self.wake_if(access.result, &quote!(run.load(#objects, #contents, #number)), exempt)
            }
            Action::Tails => quote!(run.tails(#objects, #number, #whom);),
            Action::Store => quote!(run.store(#objects, #contents, #number);),
            Action::Call(_) => {
                let arguments = representation(self.plan.widest_argument(position));
                quote!(run.call(#objects, #contents, #arguments, #number, #whom);)
            }
        }
    }

    pub(super) fn refresh(&mut self, position: u32) -> TokenStream {
        let layout = &self.plan.layout;
        let table = &layout.tables[position as usize];
        if !is_narrow(table) {
            let ([objects, contents], table) =
                ([table.objects, table.contents].map(representation), number(position));
            return quote!(run.refresh(#objects, #contents, #table););
        }
        let changed = self.names.cell(table.changed);
        let readers = part(&layout.accesses, &table.readers).iter().map(|access| {
            let seen = self.names.cell(access.seen);
            let mut stale = quote!(store.get(#seen) & changed);
            if access.action == Action::Tails {
                let load = self.table_function(position, Job::Load);
                stale = quote!(#load(store, #stale));
            }
            let extend = self.extend(access, &stale, Exempt::Block(NOBODY));
            quote!(if store.meets(#seen, changed) { #extend })
        });
        quote! {
            let changed = store.replace(#changed, 0);
            #(#readers)*
        }
    }

    /// Adds what `members` give to the result of `access`.
    fn extend(&mut self, access: &Access, members: &TokenStream, exempt: Exempt) -> TokenStream {
        let added = match access.action {
            Action::Tails => {
                let (tails, known) =
                    (self.table_function(access.table, Job::Tails), self.names.cell(access.result));
                quote!(#tails(store, #members, store.get(#known)))
            }
            action => {
                let job =
                    if let Action::Call(arity) = action { Job::Returns(arity) } else { Job::Load };
                let read = self.table_function(access.table, job);
                quote!(#read(store, #members))
            }
        };
        self.join(access.result, &added, exempt)
    }

    /// Whether every set that an access reads or adds to is one word.
    fn is_narrow(&self, position: u32) -> bool {
        let layout = &self.plan.layout;
        let access = &layout.accesses[position as usize];
        let table = &layout.tables[access.table as usize];
        let mut clauses = table.members.clone().flat_map(|member| layout.clauses_of(table, member));
        is_narrow(table)
            && self.plan.widest_argument(position) == Repr::Word
            && (!matches!(access.action, Action::Call(_))
                || clauses.all(|clause| clause.rest.is_none_or(|rest| rest.repr == Repr::Word)))
    }
}

fn is_narrow(table: &Table) -> bool {
    table.objects == Repr::Word && table.contents == Repr::Word
}
