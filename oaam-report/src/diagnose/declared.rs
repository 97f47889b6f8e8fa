//! How a message says which value breaks a declaration.

use oaam_core::{Expr, Label, Operator, Program, Role};

/// A test that a declaration makes.
pub(super) struct Declared {
    role: Role,
    /// Whether the user's call has just one argument, so that its number says nothing.
    is_alone: bool,
    /// The argument that the user wrote, if that is the very value.
    pub(super) argument: Option<Label>,
}

impl Declared {
    /// The test that `node` makes, if it is one.
    pub(super) fn at(program: &Program, node: Label) -> Option<Declared> {
        let Expr::Prim { op: Operator::Expect(_, role), .. } = program[node].expr else {
            return None;
        };
        let call = program[node].builtin.and_then(|id| program[id].call);
        let written = call.map(|call| &program.calls[call as usize].args[..]);
        let argument = match role {
            Role::Argument(position) => written.and_then(|args| args.get(position as usize)),
            _ => None,
        };
        let is_first = matches!(role, Role::Argument(0) | Role::Within(0));
        let is_alone = written.map_or(is_first, |args| args.len() == 1);
        Some(Declared { role, is_alone, argument: argument.copied() })
    }

    /// What follows "expects a number", and the verb that follows "but".
    pub(super) fn words(self, definite: bool) -> (String, &'static str) {
        let [gets, finds] = if definite { ["gets", "finds"] } else { ["may get", "may find"] };
        match self.role {
            Role::Argument(_) if self.is_alone => (String::new(), gets),
            Role::Argument(position) => (format!(" as argument {}", position + 1), gets),
            Role::Within(_) if self.is_alone => (" inside its argument".into(), finds),
            Role::Within(position) => (format!(" inside argument {}", position + 1), finds),
            Role::Further => (" among its further arguments".into(), finds),
            Role::Result => (" from the procedure that it is given".into(), gets),
        }
    }
}
