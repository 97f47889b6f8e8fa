//! The types that a generated analyzer carries. Those with private fields are listed where they are
//! defined.

mod program {
    use crate::*;

    packable! {
        struct Program {
            sources, nodes, root, variables, lambdas, sites, literals, constants, filters,
            record_types, uses, data, inputs, dialect, reads_keywords, failure, calls, notices,
            originals
        };
        struct Source { name, text };
        struct Place { file, line, column, start, end };
        struct Node { expr, place, origin, builtin };
        struct Variable { name, place, origin, top_level, assigned, early };
        struct Lambda { name, place, origin, clauses };
        struct Clause { params, rest, body };
        struct Site { kind, record_type, place };
        struct Literal { kind, written, constant };
        struct RecordType { name, fields };
        struct BuiltinUse { name, place, call };
        struct Cell { site, field, values };
        struct Input { role, site, objects };
        struct Failure { raise, condition };
        struct SourceCall { place, node, args, callee };
        struct Notice { place, node, subject };
    }

    packable! {
        enum Origin { Source, Macro, Derived, Library }
        enum Expr {
            Const { value, constant }, Ref { var, filter }, Lambda(id), If { test, then, otherwise },
            Let { bindings, body }, Scope { vars, body }, Init { var, value }, Set { var, value },
            Call { operator, args, spread, guarded }, Prim { op, args, site }, LetCc { var, body },
            Throw { var, value },
        }
        enum Operator {
            Builtin(id), AtSlot(id, slot), Is(filter), MakeRecord(id), GetField(id, field),
            SetField(id, field), Expect(filter, role),
        }
        enum Role { Argument(position), Within(position), Further, Result }
        enum Value { Atom(kind), Opaque, Literal(id), Closure(id), Object(id) }
        enum Tag { Literal(kind, id), Record(id), Closure(id) }
        enum Constant {
            Boolean(truth), Null, Void, Eof, Number(text), Char(character), String(text),
            Symbol(name), Keyword(name), Bytevector(items), List(items, tail), Vector(items),
        }
        enum Callee { Node(label), Builtin(id) }
        enum InputRole { Read, Entry(name), NoCalls }
        enum Subject {
            Unbound { name, suggestion, help, excused }, UnknownKeyword { procedure, name, known },
            NotImported { name, library }, Unseen { message, help }, MissingImport(name),
            Eval { sees_top_level },
        }
    }
}

mod index {
    use crate::index::*;
    use crate::packable;

    packable! {
        struct StoreIndex { values, universes, masks, result, default_seeds, labels };
        struct LabelIndex { reached, expressions, variables, fields, escaped };
        struct Holder { address, universe };
        struct Guarded { guard, term };
    }

    packable! {
        enum Term {
            One(value), Several(start, end), Whole(holder), Part(holder, mask),
            Test(holder, yes, no), Either(left, right),
        }
    }
}

mod store {
    use crate::packable;
    use oaam_runtime::layout::*;
    use oaam_runtime::{Address, Pattern, Repr, Seed};

    packable! {
        struct StoreLayout {
            words, frontier, blocks, first_refresher, dependents, tails, initial, readers, tables,
            accesses, inputs, procedures, clauses, escaped, failed, scratch, memo
        };
        struct Dependents { readers, owner };
        struct Owner { table, member };
        struct Scratch { fresh, sum, changed };
        struct Table { members, mask, objects, contents, first, readers, watched, changed, refresher };
        struct Access { action, table, inputs, result, heads, seen };
        struct Input { cell, repr };
        struct Arity { count, more, fails };
        struct Clause { required, params, rest, block, result };
        struct Rest { repr, pair, car, cdr };
        struct Address { head, tail, repr };
        struct Seed { cell, repr, member };
        struct Pattern { runs };
    }

    packable! {
        enum Action { Load, Tails, Store, Call(arity) }
        enum Repr { Word, Dense(lanes), Interned }
    }
}
