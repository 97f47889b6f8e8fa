//! Calls whose procedure is not known ahead of time.

use crate::layout::{Access, Action, Arity, Clause, Input, NOBODY, Source, Table, part};
use crate::memo::MemoKey;
use crate::{Repr, Representation, Run, base};

/// Which arguments of a call have grown: a bit for each, the last of which stands for all others.
#[derive(Clone, Copy, PartialEq)]
struct Grown(u64);

impl Grown {
    const NONE: Grown = Grown(0);
    const ALL: Grown = Grown(u64::MAX);

    #[inline(always)]
    fn bit(position: usize) -> u64 {
        1 << position.min(63)
    }
}

/// A call that is being brought up to date.
#[derive(Clone, Copy)]
struct Call<'a> {
    table: &'a Table,
    arity: Arity,
    args: &'a [Input],
}

impl Run<'_> {
    /// Brings an [`Action::Call`] up to date with its procedures and arguments. It takes the
    /// representations of the procedures, of what they return, and of most arguments that need more
    /// than a word.
    #[inline(never)]
    pub fn call(
        &mut self,
        procedures: impl Representation,
        results: impl Representation,
        arguments: impl Representation,
        access: u32,
        exempt: u32,
    ) {
        let (access, table, operator) = self.access(access);
        let Action::Call(arity) = access.action else { return };
        let call = Call { table, arity, args: &part(&self.layout.inputs, &access.inputs)[1..] };
        let has_fresh = self.take_fresh(procedures, access, table, operator);
        let mut grown = Grown::NONE;
        for (position, arg) in call.args.iter().enumerate() {
            let seen = self.words[access.heads as usize + 1 + position].replace(self.get(arg.cell));
            grown.0 |= Grown::bit(position) * u64::from(seen != self.get(arg.cell));
        }
        let mut grew = false;
        if self.get(access.heads) & base::OPAQUE != 0 {
            call.args.iter().for_each(|arg| self.escape(arg.repr, arg.cell));
            self.join_bits(self.layout.failed, base::OPAQUE, NOBODY);
            grew = self.add_bits(access.result, base::UNKNOWN);
        }
        if procedures.repr() == Repr::Word {
            grew |= self.call_at_once(procedures, results, arguments, access, call, grown);
        } else {
            self.call_later(procedures, arguments, access, call, grown);
            grew |= has_fresh && self.extend(procedures, results, access);
        }
        if grew {
            self.wake(access.result, exempt);
        }
    }

    /// Runs a few callees now, so that the caller goes on with what they return. Tells whether the
    /// result grew.
    #[inline(always)]
    fn call_at_once(
        &mut self,
        procedures: impl Representation,
        results: impl Representation,
        arguments: impl Representation,
        access: &Access,
        call: Call<'_>,
        grown: Grown,
    ) -> bool {
        let targets = self.layout.scratch.fresh;
        if grown != Grown::NONE {
            self.select(procedures, targets, access.seen, Some(call.table.mask), None);
        }
        let callees = self.get(targets);
        for callee in self.members(procedures, targets) {
            self.pass(arguments, call, callee, Grown::ALL, |run, block| run.enter(block, NOBODY));
        }
        // Only now, as one callee may have changed what another returns. They used the scratch cell.
        self.set(targets, callees);
        self.absorb(procedures, results, access, targets)
    }

    /// Leaves the callees of a large set on the frontier, where the arguments of many calls add up
    /// before each runs once. What they return comes with the table's next refresh.
    #[inline(always)]
    fn call_later(
        &mut self,
        procedures: impl Representation,
        arguments: impl Representation,
        access: &Access,
        call: Call<'_>,
        mut grown: Grown,
    ) {
        let fresh = self.layout.scratch.fresh;
        let many = if grown == Grown::NONE { fresh } else { access.seen };
        let mut unwritten = Grown::ALL;
        if !call.args.is_empty() && self.is_worth_remembering(procedures, many) {
            self.count_large_operation();
            unwritten = Grown::NONE;
            for (position, arg) in call.args.iter().enumerate() {
                let key = MemoKey::write(access, position);
                let is_news = self.note_write(key, (procedures, access.seen), (arg.repr, arg.cell));
                unwritten.0 |= Grown::bit(position) * u64::from(is_news);
            }
        }
        grown.0 &= unwritten.0;
        if grown != Grown::NONE {
            unwritten.0 &= u64::MAX >> 64usize.saturating_sub(call.args.len());
        }
        for (callees, args) in [(fresh, Grown(unwritten.0 & !grown.0)), (access.seen, grown)] {
            if args != Grown::NONE {
                for callee in self.members(procedures, callees) {
                    self.pass(arguments, call, callee, args, |run, block| {
                        run.frontier.reach(block)
                    });
                }
            }
        }
    }

    /// Binds the `grown` arguments in each clause of `callee` that takes the call, and enters it.
    #[inline(always)]
    fn pass(
        &mut self,
        arguments: impl Representation,
        call: Call<'_>,
        callee: u32,
        grown: Grown,
        enter: impl Fn(&mut Self, u32),
    ) {
        let clauses = self.layout.clauses_of(call.table, callee);
        if call.arity.may_fail(clauses) {
            self.join_bits(self.layout.failed, base::TRUE, NOBODY);
        }
        for clause in call.arity.select(clauses) {
            for param in 0..clause.required {
                let position = call.arity.input(param) as usize;
                if grown.0 & Grown::bit(position) != 0 {
                    let Input { cell, repr } = call.args[position];
                    self.join_any(arguments, repr, clause.params + param, cell);
                }
            }
            if clause.rest.is_some() {
                self.bind_rest(arguments, clause, call, grown);
            }
            enter(self, clause.block);
        }
    }

    #[inline(never)]
    fn bind_rest(
        &mut self,
        arguments: impl Representation,
        clause: &Clause,
        call: Call<'_>,
        grown: Grown,
    ) {
        clause.bind_rest(
            call.arity,
            #[inline(always)]
            |cell, source| match source {
                Source::Input(position) if grown.0 & Grown::bit(position as usize) != 0 => {
                    let arg = call.args[position as usize];
                    self.join_any(arguments, arg.repr, cell, arg.cell);
                }
                Source::Member(repr, member) if self.insert(repr, cell, member) => {
                    self.wake(cell, NOBODY)
                }
                _ => {}
            },
        );
    }

    /// Gives the set of a cell to unknown code.
    #[cold]
    pub(crate) fn escape(&mut self, repr: Repr, cell: u32) {
        if self.add_any(repr, self.layout.escaped, cell) {
            self.wake(self.layout.escaped, NOBODY);
        }
    }
}
