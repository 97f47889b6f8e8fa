//! Turns a plan into Rust: a function for each block, with constant cells and sets.
//!
//! An operation on sets of one word is written out, down to the blocks that it wakes, and so are
//! the loads, stores and calls of each table of such sets. An operation on wider sets calls the
//! runtime with their width as a type, for which `rustc` unrolls its loops.

mod accesses;
mod blocks;
mod names;
mod set_names;
mod tables;

use names::Names;
use oaam_core::{Program, pack};
use oaam_plan::Plan;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use std::collections::BTreeSet;
use tables::TableFunction;

/// `rustc` compiles modules in parallel, so the blocks are dealt into modules of about this many steps.
const STEPS_IN_MODULE: usize = 1200;

/// Writes the code of one plan. Constants and the functions of tables are written last, and only
/// those that the blocks have asked for.
struct Generator<'a> {
    plan: &'a Plan,
    names: Names<'a>,
    table_functions: BTreeSet<TableFunction>,
}

/// A Rust expression of type `&'static Generated` that analyzes `program`.
///
/// `private` is an absolute path to the module `__private` of `oaam` or of `oaam_analyzer`.
pub(crate) fn generate(program: &Program, private: &TokenStream) -> TokenStream {
    let plan = Plan::new(program);
    let mut generator = Generator {
        plan: &plan,
        names: Names::new(program, &plan),
        table_functions: BTreeSet::new(),
    };
    let modules = generator.modules();
    let table_functions = generator.table_functions();
    let functions: Vec<_> =
        (0..plan.layout.blocks).map(|it| generator.names.function(it)).collect();
    let constants = generator.names.constants();
    let [words, frontier, blocks] =
        [plan.layout.words, plan.layout.frontier, plan.layout.blocks].map(number);
    let image =
        Literal::byte_string(&pack(&(plan.image(program), oaam_report::Tables::image(program))));
    quote! {{
        /// Each function is a block of the analysis: it adds sets of values to the cells of `store`,
        /// and wakes the blocks that read a cell that grew. A set is a word with a bit for each value.
        #[allow(unused, rustdoc::all, clippy::all, clippy::pedantic, clippy::nursery)]
        mod analyzer {
            use #private::Generated;
            use #private::runtime::{Dense, Repr, Run, SizedStore, Word, members_of};

            type Store<'a> = SizedStore<'a, #words, #frontier>;

            #modules
            #table_functions

            /// The code of each block, by its number.
            static BLOCKS: [fn(&mut Run<'_>, Store<'_>, u32); #blocks] = [#(#functions),*];

            /// Runs a block. What it returns does not wake `caller`.
            fn step(run: &mut Run<'_>, block: u32, caller: u32) {
                BLOCKS[block as usize](run, Store::of(run), caller);
            }

            #constants

            /// The analyzer.
            pub(super) static ANALYZER: Generated = Generated::new(step, IMAGE);

            /// The store's layout, its index by label, and the program as reports describe it.
            const IMAGE: &[u8] = #image;
        }
        &analyzer::ANALYZER
    }}
}

impl Generator<'_> {
    fn modules(&mut self) -> TokenStream {
        let (mut modules, mut blocks) =
            (TokenStream::new(), (0..).zip(&self.plan.blocks).peekable());
        while let Some(&(first, _)) = blocks.peek() {
            let (mut functions, mut steps) = (TokenStream::new(), 0);
            while let Some((number, block)) = blocks.next_if(|_| steps < STEPS_IN_MODULE) {
                steps += block.steps.len() + 1;
                functions.extend(self.block(number));
            }
            let name = format_ident!("blocks_from_{first}");
            modules.extend(quote! {
                use #name::*;
                mod #name {
                    use super::*;
                    #functions
                }
            });
        }
        modules
    }
}

fn number(number: u32) -> Literal {
    Literal::u32_unsuffixed(number)
}
