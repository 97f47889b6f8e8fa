//! Writes one block as a function.

use super::Generator;
use oaam_plan::{Bits, Exempt, Operand, Step};
use oaam_runtime::Repr;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

/// A cell with more readers than this wakes them from a table.
const READERS_WOKEN_IN_LINE: usize = 6;

impl Generator<'_> {
    pub(super) fn block(&mut self, number: u32) -> TokenStream {
        let (comment, block) = (self.names.describe_block(number), self.names.block(number));
        let body = self.region(&self.plan.blocks[number as usize].steps, 0);
        let function = self.names.function(number);
        quote! {
            #[doc = #comment]
            #[inline(never)]
            pub(super) fn #function(run: &mut Run<'_>, store: Store<'_>, caller: u32) {
                let mut is_due = store.start(#block);
                while is_due {
                    #body
                    is_due = store.again(#block);
                }
            }
        }
    }

    /// The steps of a region inside `depth` others. One test makes an `if`, and more make a labelled
    /// block, so that the code does not nest as deep as it is long.
    fn region(&mut self, steps: &[Step], depth: usize) -> TokenStream {
        let mut parts = Vec::new();
        let mut rest = steps;
        while let [step, after @ ..] = rest {
            rest = after;
            parts.push(match *step {
                Step::Begin => {
                    let (inner, after) = after.split_at(region_length(after));
                    rest = &after[1..];
                    (false, self.region(inner, depth + 1))
                }
                Step::Require { .. } | Step::RequireWide { .. } => (true, self.step(step)),
                _ => (false, self.step(step)),
            });
        }
        let tests = parts.iter().filter(|(is_test, _)| *is_test).count();
        if tests > 1 {
            let label =
                syn::Lifetime::new(&format!("'path{depth}"), proc_macro2::Span::call_site());
            let parts = parts.into_iter().map(|(is_test, code)| {
                if is_test { quote!(if !#code { break #label; }) } else { code }
            });
            return quote!(#label: { #(#parts)* });
        }
        let test = parts.iter().position(|(is_test, _)| *is_test).unwrap_or(parts.len());
        let mut parts = parts.into_iter().map(|(_, code)| code);
        let mut code: TokenStream = parts.by_ref().take(test).collect();
        code.extend(parts.next().map(|test| match parts.len() {
            0 => quote!(_ = #test;),
            _ => quote!(if #test { #(#parts)* }),
        }));
        code
    }

    /// A statement, or the condition of a test.
    fn step(&mut self, step: &Step) -> TokenStream {
        match *step {
            Step::Begin | Step::End => unreachable!("`region` takes these"),
            Step::Require { cell, mask, point } => {
                let cell = self.names.cell(cell);
                let mask = mask.map_or(quote!(ANYTHING), |mask| self.set(mask));
                match point.map(|point| self.names.cell(point)) {
                    Some(point) => quote!(store.passes(#cell, #mask, #point)),
                    None => quote!(store.meets(#cell, #mask)),
                }
            }
            Step::RequireWide { cell, mask, point } => {
                let sets = representation(self.plan.cells[cell as usize].repr);
                let [cell, mask, point] = [cell, mask, point].map(|it| self.names.cell(it));
                quote!((store.get(#point) != 0 || run.passes(#sets, #cell, #mask, #point)))
            }
            Step::Flow { into, values, exempt } => {
                let values = self.operand(values);
                self.join(into, &values, exempt)
            }
            Step::FlowWide { into, from, mask, seen, exempt } => {
                let (sets, cell) = (representation(self.plan.cells[into as usize].repr), into);
                let [into, from, seen] = [into, from, seen].map(|it| self.names.cell(it));
                let mask = mask
                    .map(|mask| self.names.cell(mask))
                    .map_or(quote!(None), |it| quote!(Some(#it)));
                let grows = quote! {
                    store.get(#from) != store.get(#seen)
                        && run.join(#sets, [#into, #from, #seen], #mask)
                };
                self.wake_if(cell, &grows, exempt)
            }
            Step::Enter { block, exempt } => self.enter(block, exempt),
            Step::Visit { access, ref inputs, exempt } => self.visit(access, inputs, exempt),
            Step::Refresh { table } => self.refresh(table),
        }
    }

    pub(super) fn set(&mut self, bits: Bits) -> TokenStream {
        self.names.set(bits).into_token_stream()
    }

    pub(super) fn operand(&mut self, operand: Operand) -> TokenStream {
        match operand {
            Operand::Constant(bits) => self.set(bits),
            Operand::Cell(cell, mask) => {
                let (cell, mask) =
                    (self.names.cell(cell), mask.map(|it| self.names.set(it)).into_iter());
                quote!(store.get(#cell) #(& #mask)*)
            }
        }
    }

    pub(super) fn exempt(&self, exempt: Exempt) -> TokenStream {
        match exempt {
            Exempt::Block(block) => self.names.block(block).into_token_stream(),
            Exempt::Caller => quote!(caller),
        }
    }

    pub(super) fn enter(&mut self, block: u32, exempt: Exempt) -> TokenStream {
        let (name, function, exempt) =
            (self.names.block(block), self.names.function(block), self.exempt(exempt));
        quote!(if store.is_due(#name) { #function(run, store, #exempt); })
    }

    /// Adds the word `values` to a cell, and wakes what depends on it if it grew.
    pub(super) fn join(&mut self, cell: u32, values: &TokenStream, exempt: Exempt) -> TokenStream {
        let name = self.names.cell(cell);
        if self.plan.wakes_nobody(cell, exempt) {
            return quote!(store.add(#name, #values););
        }
        let in_line = self.wakes_in_line(cell, quote!(store.join(#name, #values)), exempt);
        in_line.unwrap_or_else(|| self.wake_if(cell, &quote!(store.add(#name, #values)), exempt))
    }

    /// Wakes what depends on a cell if the expression `grows` says that it has added to it.
    pub(super) fn wake_if(
        &mut self,
        cell: u32,
        grows: &TokenStream,
        exempt: Exempt,
    ) -> TokenStream {
        if self.plan.wakes_nobody(cell, exempt) {
            return quote!(_ = #grows;);
        }
        let wakes = self.wakes_in_line(cell, quote!(store.grown()), exempt).unwrap_or_else(|| {
            let (name, exempt) = (self.names.cell(cell), self.exempt(exempt));
            quote!(run.wake(#name, #exempt);)
        });
        quote!(if #grows { #wakes })
    }

    /// Passes the growth that `code` gives on to each reader of a cell, if they are few. That spares
    /// a look into the layout, which in a large program is seldom in the processor's cache.
    fn wakes_in_line(
        &mut self,
        cell: u32,
        mut code: TokenStream,
        exempt: Exempt,
    ) -> Option<TokenStream> {
        let plan = self.plan;
        let owner = plan.layout.dependents[cell as usize].owner;
        if plan.readers(cell).len() > READERS_WOKEN_IN_LINE
            || owner.is_some_and(|it| plan.layout.tables[it.table as usize].objects != Repr::Word)
        {
            return None;
        }
        for &reader in plan.readers(cell).iter().filter(|&&it| exempt != Exempt::Block(it)) {
            let reader = self.names.block(reader);
            code.extend(match exempt {
                Exempt::Caller => quote!(.wake_unless(#reader, caller)),
                Exempt::Block(_) => quote!(.wake(#reader)),
            });
        }
        if let Some(owner) = owner {
            let (member, table) =
                (self.members(owner.table, [owner.member]), self.names.touched_table(owner.table));
            code.extend(quote!(.touch(#member, #table)));
        }
        Some(quote!(#code;))
    }
}

/// How many of `steps` come before the end of the region that they start in.
fn region_length(steps: &[Step]) -> usize {
    let mut open = 1;
    let ends = |step: &Step| {
        open += i32::from(matches!(step, Step::Begin)) - i32::from(matches!(step, Step::End));
        open == 0
    };
    steps.iter().position(ends).expect("regions are balanced")
}

/// A value that tells the runtime the representation of some sets.
pub(super) fn representation(repr: Repr) -> TokenStream {
    match repr {
        Repr::Word => quote!(Word),
        Repr::Dense(lanes) => {
            let lanes = Literal::u8_unsuffixed(lanes);
            quote!(Dense::<#lanes>)
        }
        Repr::Interned => quote!(Repr::Interned),
    }
}
