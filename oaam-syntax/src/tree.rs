//! The expanded program: what the expander hands to lowering.
//!
//! Macros, libraries and scoping are gone. Built-in procedures are still names, and nothing has
//! been analyzed.

pub use crate::declaration::Declaration;
pub use crate::library::Builtin;
use oaam_core::{Constant, ConstantId, Notice, Origin, Place, RecordType, RecordTypeId};

/// A position in [`Module::nodes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(pub u32);

/// A position in [`Module::binders`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BinderId(pub u32);

/// A whole program, or one definition of the built-in library.
#[derive(Clone, Debug, Default)]
pub struct Module {
    /// Every expression. Each has at most one parent.
    pub nodes: Vec<Node>,
    /// Every variable.
    pub binders: Vec<Binder>,
    /// Quoted data.
    pub constants: Vec<Constant>,
    /// The `define-record-type` forms.
    pub record_types: Vec<RecordType>,
    /// The top-level forms of the imported libraries, each library once, then of the program.
    pub body: Vec<Statement>,
    /// The program's own top-level variables by name, imported ones too: what can be an entry.
    pub globals: Vec<(String, BinderId)>,
    /// The first part of the name of each library that is not built in.
    pub library_heads: Vec<String>,
    /// The exports, by external name, if the input is only libraries.
    pub exports: Vec<(String, BinderId)>,
    /// What the expander has to tell the user.
    pub notices: Vec<Notice>,
    /// What it has to tell an editor.
    pub names: crate::Names,
}

/// A variable.
#[derive(Clone, Debug)]
pub struct Binder {
    /// Its name as written.
    pub name: String,
    /// Its first binding identifier.
    pub place: Place,
    /// Who wrote that identifier.
    pub origin: Origin,
    /// The built-in that this top-level name means until its definition has run.
    pub shadows: Option<&'static Builtin>,
    /// The record type whose descriptor it holds.
    pub static_type: Option<Box<StaticType>>,
}

/// An expression and where it came from.
#[derive(Clone, Debug)]
pub struct Node {
    /// What it does.
    pub form: Form,
    /// Its text; for [`Origin::Derived`], that of the form it was derived from.
    pub place: Place,
    /// Who wrote it. The node that gives a written `cond` or `let` its value counts as written,
    /// unless it is a call or a reference that the user did not write.
    pub origin: Origin,
}

/// One step of a body.
#[derive(Clone, Copy, Debug)]
pub enum Statement {
    /// Defines a variable of this body. The top level may define one several times.
    Define(BinderId, NodeId),
    /// Evaluates an expression.
    Evaluate(NodeId),
}

impl Statement {
    /// The expression that it evaluates.
    pub fn value(self) -> NodeId {
        let (Statement::Define(_, value) | Statement::Evaluate(value)) = self;
        value
    }
}

/// The expanded forms.
#[derive(Clone, Debug)]
pub enum Form {
    /// A self-evaluating or quoted datum, or void.
    Constant(ConstantId),
    /// A variable that the program binds.
    Variable(BinderId),
    /// A built-in procedure or value.
    Builtin(&'static Builtin),
    /// A procedure or a variable of the host.
    Declared(std::sync::Arc<Declaration>),
    /// A name that nothing defines, or a keyword that the callee does not take, as the subject says.
    Unbound(Box<oaam_core::Subject>),
    /// A procedure, with the name it is defined under.
    Lambda(Option<String>, Vec<Clause>),
    /// Test, consequent and alternative.
    If(NodeId, NodeId, NodeId),
    /// Whether a value is `eqv?` to one of the data: the test of a `case` clause.
    OneOf(NodeId, Vec<ConstantId>),
    /// Parallel bindings and a body.
    Let(Vec<(BinderId, NodeId)>, NodeId),
    /// `letrec*` or `begin`. The value is the last statement's; void for a definition or none.
    Body(Vec<Statement>),
    /// Assigns a variable.
    Set(BinderId, NodeId),
    /// An operator and its arguments.
    Call(NodeId, Vec<NodeId>),
    /// One of the procedures of a record type, as the value of a [`Statement::Define`].
    RecordProcedure(Box<RecordProcedure>),
}

impl Form {
    /// Calls `visit` on each direct subexpression, the bodies of a lambda too.
    pub(crate) fn for_each_part(&self, mut visit: impl FnMut(NodeId)) {
        match self {
            Form::If(test, then, otherwise) => {
                [*test, *then, *otherwise].into_iter().for_each(visit)
            }
            Form::OneOf(only, _) | Form::Set(_, only) => visit(*only),
            Form::Lambda(_, clauses) => clauses.iter().for_each(|clause| visit(clause.body)),
            Form::Let(bindings, body) => {
                bindings.iter().map(|it| it.1).chain([*body]).for_each(visit)
            }
            Form::Call(operator, args) => {
                [operator].into_iter().chain(args).copied().for_each(visit)
            }
            Form::Body(statements) => statements.iter().map(|it| it.value()).for_each(visit),
            _ => {}
        }
    }
}

/// One parameter list and body.
#[derive(Clone, Debug)]
pub struct Clause {
    /// The required parameters.
    pub params: Vec<BinderId>,
    /// The rest parameter.
    pub rest: Option<BinderId>,
    /// The body.
    pub body: NodeId,
}

/// A procedure that `define-record-type` defines.
#[derive(Clone, Debug)]
pub struct RecordProcedure {
    /// Its name.
    pub name: String,
    /// The type.
    pub record_type: RecordTypeId,
    /// The variable of the type's name. It is defined first, as a fresh object, and tells apart
    /// the types of a definition that is evaluated more than once.
    pub token: BinderId,
    /// What it does.
    pub role: RecordRole,
}

/// A type of R6RS's `define-record-type` whose ancestors are all known before the program runs.
///
/// Its record type has the fields of its parent, at the same positions, and then its own.
#[derive(Clone, Copy, Debug)]
pub struct StaticType {
    /// The type of its records, apart from those of its descendants.
    pub record_type: RecordTypeId,
    /// The variable of its descriptor, which each of its records carries.
    pub token: BinderId,
    /// The `token` of its parent.
    pub parent: Option<BinderId>,
    /// The variable of its protocol, unless it has the default one.
    pub protocol: Option<BinderId>,
    /// The symbol under which every evaluation of its definition gives the same type.
    pub uid: Option<ConstantId>,
    /// Whether it may have no children.
    pub is_sealed: bool,
    /// Whether inspection is denied its records.
    pub is_opaque: bool,
}

/// What a [`RecordProcedure`] does. Numbers are positions among the type's fields.
#[derive(Clone, Debug)]
pub enum RecordRole {
    /// Makes a record, taking these fields in this order.
    Constructor(Vec<u32>),
    /// Recognizes the type.
    Predicate,
    /// Reads a field.
    Accessor(u32),
    /// Writes a field.
    Modifier(u32),
}

impl RecordProcedure {
    /// How many arguments it takes.
    pub fn arity(&self) -> usize {
        match &self.role {
            RecordRole::Constructor(fields) => fields.len(),
            RecordRole::Predicate | RecordRole::Accessor(_) => 1,
            RecordRole::Modifier(_) => 2,
        }
    }
}
