//! Copies an object for each message that it understands.
//!
//! An *object* is a closure that compares its first parameter, the *message*, with symbols. It
//! travels through variables and data, so no reference can be given a copy of it. Instead its
//! lambda becomes a choice among *methods*: a copy for each of the symbols, with only the branches
//! that the symbol takes, and the lambda itself for any other message. The methods travel together
//! and share the object's state. Each lets in its own messages alone, and a call with a constant
//! message leaves out the methods for others, so that it gets the result of its own.

use super::Copier;
use crate::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// The most methods in a program. The filter of each message names nearly all of them.
const MOST_METHODS: usize = 512;
/// How many times its own size the methods of an object may have, and how many nodes more each.
const MOST_GROWTH: usize = 3;
const SLACK: usize = 32;

/// Turns each object into its methods.
pub(super) fn copy_objects(copier: &mut Copier<'_>) {
    let objects = objects(copier.program);
    if objects.is_empty() {
        return;
    }
    let nothing = add_filter(copier.program, Filter::NONE);
    let mut budget = copier.program.nodes.len() + MOST_METHODS * SLACK;
    let (mut methods, mut choices) = (Vec::new(), Vec::new());
    for Object { node, lambda, message, symbols } in objects {
        let program = &*copier.program;
        if methods.len() + symbols.len() >= MOST_METHODS {
            continue;
        }
        let parts: Vec<_> = symbols.iter().map(|&it| taken(program, node, message, it)).collect();
        let size: usize = parts.iter().map(Vec::len).sum();
        let allowed = MOST_GROWTH * program.subtree(node).count() + SLACK * symbols.len();
        if size > allowed.min(budget) {
            continue;
        }
        budget -= size;
        let (mut nodes, no_value) = (vec![node], Expr::Ref { var: message, filter: nothing });
        for (part, &symbol) in parts.iter().zip(&symbols) {
            let copy = copier.copy_nodes(part, Some(&no_value));
            if let Expr::Lambda(method) = copier.program[copy].expr {
                methods.push((method, Filter::of_tags([symbol])));
            }
            nodes.push(copy);
        }
        methods.push((lambda, Filter::of_tags(symbols).complement()));
        choices.push(nodes);
    }
    // Only now does existing code change, so an object inside a method was copied whole.
    let program = &mut *copier.program;
    for (method, messages) in methods {
        let messages = add_filter(program, messages);
        let_in(program, method, messages);
        copier.methods.insert(method, messages);
    }
    let parents = program.nodes.len();
    let choices: Vec<_> =
        choices.iter().map(|nodes| (nodes[0], program.add_choice(nodes))).collect();
    program.replace_children(parents, choices);
}

struct Object {
    node: Label,
    lambda: LambdaId,
    message: VarId,
    /// Those that the message is compared with.
    symbols: Vec<Tag>,
}

/// The closures that compare their first parameter with a symbol that the program sends.
fn objects(program: &Program) -> Vec<Object> {
    let mut compared: FxHashMap<VarId, Vec<Tag>> = FxHashMap::default();
    let (mut sent, mut is_operator) = (FxHashSet::default(), vec![false; program.nodes.len()]);
    let (mut names, mut aliases) = (FxHashMap::default(), FxHashMap::default());
    let (mut is_value, mut lambdas) = (vec![false; program.variables.len()], Vec::new());
    for label in program.subtree(program.root) {
        match &program[label].expr {
            Expr::Call { operator, args, .. } => {
                is_operator[operator.index()] = true;
                sent.extend(args.iter().filter_map(|&arg| symbol(program, arg)));
            }
            Expr::Ref { var, .. } => is_value[var.index()] |= !is_operator[label.index()],
            Expr::Lambda(_) => lambdas.push(label),
            Expr::Init { var, value } if matches!(program[*value].expr, Expr::Lambda(_)) => {
                names.insert(*value, *var);
            }
            Expr::Let { bindings, .. } => note_aliases(program, bindings, &mut aliases),
            _ => {
                if let Some((var, filter)) = comparison(program, label, &aliases) {
                    let tags = filter.exceptions().iter().filter(|it| it.kind() == Kind::Symbol);
                    compared.entry(var).or_default().extend(tags);
                }
            }
        }
    }
    let object = |node: Label| {
        let Expr::Lambda(lambda) = program[node].expr else { return None };
        let [Clause { params, .. }] = &program[lambda].clauses[..] else { return None };
        let message = *params.first().filter(|&&var| !program[var].assigned)?;
        let mut symbols = compared.get(&message)?.clone();
        symbols.sort_unstable();
        symbols.dedup();
        // A procedure that is called by its name is copied for each call instead.
        let travels =
            names.get(&node).is_none_or(|it| !program[*it].top_level && is_value[it.index()]);
        let is_object = travels && symbols.iter().any(|it| sent.contains(it));
        is_object.then_some(Object { node, lambda, message, symbols })
    };
    lambdas.sort_unstable();
    lambdas.into_iter().filter_map(object).collect()
}

fn symbol(program: &Program, label: Label) -> Option<Tag> {
    let Expr::Const { value, .. } = program[label].expr else { return None };
    symbol_of(program, value)
}

fn symbol_of(program: &Program, value: Value) -> Option<Tag> {
    let Value::Literal(id) = value else { return None };
    (program[id].kind == Kind::Symbol).then_some(Tag::Literal(Kind::Symbol, id))
}

/// Notes the variables that are other names for a variable, such as the key of a `case`.
fn note_aliases(
    program: &Program,
    bindings: &[(VarId, Label)],
    aliases: &mut FxHashMap<VarId, VarId>,
) {
    for &(alias, value) in bindings.iter().filter(|(alias, _)| !program[*alias].assigned) {
        if let Expr::Ref { var, .. } = program[value].expr {
            aliases.insert(alias, aliases.get(&var).copied().unwrap_or(var));
        }
    }
}

/// The variable that `label` compares with constants, and those constants.
fn comparison<'a>(
    program: &'a Program,
    label: Label,
    aliases: &FxHashMap<VarId, VarId>,
) -> Option<(VarId, &'a Filter)> {
    let Expr::Prim { op: Operator::Is(filter), args, .. } = &program[label].expr else {
        return None;
    };
    let Expr::Ref { var, .. } = program[args[0]].expr else { return None };
    Some((aliases.get(&var).copied().unwrap_or(var), &program[*filter]))
}

/// The nodes of `object` in preorder, without the branches that are not for the message `symbol`.
fn taken(program: &Program, object: Label, message: VarId, symbol: Tag) -> Vec<Label> {
    let (mut nodes, mut pending, mut aliases) = (Vec::new(), vec![object], FxHashMap::default());
    while let Some(label) = pending.pop() {
        nodes.push(label);
        match &program[label].expr {
            Expr::Let { bindings, .. } => note_aliases(program, bindings, &mut aliases),
            &Expr::If { test, then, otherwise } => {
                if let Some((var, filter)) = comparison(program, test, &aliases)
                    && var == message
                {
                    pending.extend([if filter.has_tag(symbol) { then } else { otherwise }, test]);
                    continue;
                }
            }
            _ => {}
        }
        program.push_parts(label, &mut pending);
    }
    nodes
}

/// Makes the body of `method` go no further with a message that is not in `filter`.
fn let_in(program: &mut Program, method: LambdaId, filter: FilterId) {
    let Clause { params, body, .. } = program[method].clauses[0].clone();
    let var = program.add_temporary("message");
    let bindings = vec![(params[0], program.add_node(Expr::Ref { var, filter }))];
    let body = program.add_node(Expr::Let { bindings, body });
    let clause = &mut program[method].clauses[0];
    (clause.params[0], clause.body) = (var, body);
}

fn add_filter(program: &mut Program, filter: Filter) -> FilterId {
    program.filters.push(filter);
    FilterId::new(program.filters.len() - 1)
}

/// Keeps each call with a constant message from the methods for other messages. The message may be
/// a parameter that is among `constants`.
pub(super) fn direct_calls(copier: Copier<'_>, constants: &FxHashMap<VarId, Value>) {
    let Copier { program, methods, .. } = copier;
    if methods.is_empty() {
        return;
    }
    let mut methods: Vec<_> = methods.into_iter().map(|it| (it.0, program[it.1].clone())).collect();
    methods.sort_by_key(|(lambda, _)| *lambda);
    methods.truncate(MOST_METHODS);
    let understood: FxHashSet<_> = methods.iter().flat_map(|it| it.1.exceptions()).collect();
    let mut filters = FxHashMap::default();
    for label in (0..program.nodes.len()).map(Label::new) {
        let Expr::Call { operator, args, .. } = &program[label].expr else { continue };
        let message = args.first().and_then(|&first| match program[first].expr {
            Expr::Ref { var, .. } => symbol_of(program, *constants.get(&var)?),
            _ => symbol(program, first),
        });
        let Some(message) = message.filter(|it| understood.contains(it)) else { continue };
        let operator = *operator;
        let reference = as_reference(program, label, operator);
        let Expr::Ref { var, filter: known } = program[reference].expr else { continue };
        let filter = *filters.entry((message, known)).or_insert_with(|| {
            let others = methods.iter().filter(|(_, messages)| !messages.has_tag(message));
            let others = Filter::of_tags(others.map(|(lambda, _)| Tag::Closure(*lambda)));
            add_filter(program, program[known].intersection(&others.complement()))
        });
        program[reference].expr = Expr::Ref { var, filter };
    }
}

/// A reference that gives the `operator` of `call`, which is bound to a variable if it has to be.
fn as_reference(program: &mut Program, call: Label, operator: Label) -> Label {
    if matches!(program[operator].expr, Expr::Ref { var, .. } if !program[var].assigned) {
        return operator;
    }
    let var = program.add_temporary("receiver");
    let body = program.add_node(Expr::Ref { var, filter: FilterId::ANY });
    let bound = program.add_node(Expr::Let { bindings: vec![(var, operator)], body });
    if let Expr::Call { operator, .. } = &mut program[call].expr {
        *operator = bound;
    }
    body
}
