//! The core program: what the front end hands to every engine.
//!
//! Evaluation is strict and goes left to right. An expression with no value (an abstract one
//! whose set is empty) does not return, and what would follow it is not reached.

use crate::ids::*;
use crate::{Cell, Filter, Kind, Operator, Place, Source, Value};
use smallvec::SmallVec;

/// How deep core expressions nest at most. [`crate::with_deep_stack`] has room for it.
pub const MAX_DEPTH: usize = 50_000;

/// The operands of a node. Most have few, and those lie in the node itself.
pub type Labels = SmallVec<[Label; 4]>;

/// A whole program, with the library procedures that it uses. Index it with any of the ids.
///
/// The nodes form a tree: each is the root or has exactly one parent. Each lambda, and each site
/// that a node or a rest parameter allocates, belongs to exactly one node. The site of an
/// [`Input`] is only read, and the copies of its node share it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Program {
    /// The user's files.
    pub sources: Vec<Source>,
    /// The expressions.
    pub nodes: Vec<Node>,
    /// The top level, followed by the calls of the entries. Its value is the program's result.
    pub root: Label,
    /// The variables.
    pub variables: Vec<Variable>,
    /// The procedures.
    pub lambdas: Vec<Lambda>,
    /// The allocation sites.
    pub sites: Vec<Site>,
    /// The literals, each once.
    pub literals: Vec<Literal>,
    /// Quoted data as the concrete machine builds it.
    pub constants: Vec<Constant>,
    /// The filters. The first is [`Filter::ANY`].
    pub filters: Vec<Filter>,
    /// The record types.
    pub record_types: Vec<RecordType>,
    /// The uses of built-in procedures.
    pub uses: Vec<BuiltinUse>,
    /// The abstract heap at the start: quoted data, and the fields of [`Failure::condition`].
    pub data: Vec<Cell>,
    /// Where a run's assumptions enter.
    pub inputs: Vec<Input>,
    /// The name of the dialect that it was read in.
    pub dialect: String,
    /// Whether `read` knows keywords, as it does in a dialect that has them.
    pub reads_keywords: bool,
    /// Where failures go; `None` if no handler can see one, so that a failure just stops.
    pub failure: Option<Failure>,
    /// The calls that the user wrote, whatever they were turned into.
    pub calls: Vec<SourceCall>,
    /// What the front end has to tell the user.
    pub notices: Vec<Notice>,
    /// By lambda: the one that it is a copy of, or itself. Empty until [`Program::split`].
    pub originals: Vec<LambdaId>,
}

/// An expression and where it came from.
#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    /// What it does.
    pub expr: Expr,
    /// Its own text; for a node that the user did not write, the user's form that it serves.
    pub place: Option<Place>,
    /// Who wrote it.
    pub origin: Origin,
    /// The user's use of a built-in procedure that this node carries out, or a part of.
    pub builtin: Option<UseId>,
}

/// Who wrote a piece of the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    /// The user, at its place.
    Source,
    /// The user, in the template of a macro. Each expansion makes another copy at that place.
    Macro,
    /// The expansion of built-in syntax: the temporary of `or`, the missing branch of `when`.
    Derived,
    /// The built-in library.
    Library,
}

impl Origin {
    /// Whether the user wrote it, so that reports list it.
    pub fn is_written(self) -> bool {
        matches!(self, Origin::Source | Origin::Macro)
    }
}

/// The core forms.
#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    /// A constant. The fields of a quoted object are in [`Program::data`].
    Const {
        /// Its abstraction.
        value: Value,
        /// Itself.
        constant: ConstantId,
    },
    /// A variable's values. Reading a [`Variable::early`] one may also fail.
    Ref {
        /// The variable.
        var: VarId,
        /// What is known to hold of its value here; abstract engines drop the other values.
        filter: FilterId,
    },
    /// Makes a procedure.
    Lambda(LambdaId),
    /// A conditional.
    If {
        /// The test.
        test: Label,
        /// Taken for any value but `#f`.
        then: Label,
        /// Taken for `#f`.
        otherwise: Label,
    },
    /// Evaluates all the values, then binds all the variables.
    Let {
        /// The variables and their values.
        bindings: Vec<(VarId, Label)>,
        /// Gives the value.
        body: Label,
    },
    /// Makes `vars` without values and evaluates `body` in order: `letrec*`, or just `begin`.
    Scope {
        /// The variables.
        vars: Vec<VarId>,
        /// Not empty; the last gives the value.
        body: Vec<Label>,
    },
    /// Gives a variable its first value, and returns void. It is directly in the body of the
    /// variable's [`Expr::Scope`], and a variable has at most one.
    Init {
        /// The variable.
        var: VarId,
        /// Its value.
        value: Label,
    },
    /// Changes a [`Variable::assigned`] variable, and returns void.
    Set {
        /// The variable.
        var: VarId,
        /// Its new value.
        value: Label,
    },
    /// Evaluates the operator, then the arguments, and calls. See [`crate::transfer::call`].
    Call {
        /// The procedure.
        operator: Label,
        /// The arguments.
        args: Labels,
        /// `Some` for `apply`: the last argument is a list of further ones, and abstract engines
        /// tell apart this many of its leading elements.
        spread: Option<u8>,
        /// Whether this is the call that `with-exception-handler` makes of its thunk.
        guarded: bool,
    },
    /// Evaluates the arguments, whose number the operator accepts, and applies the operator.
    /// See [`crate::transfer::apply`].
    Prim {
        /// The operation.
        op: Operator,
        /// The arguments.
        args: Labels,
        /// The site, if the operator allocates or takes an [`Input`].
        site: Option<SiteId>,
    },
    /// Binds `var` to the current continuation. Only [`Expr::Throw`] uses that variable.
    LetCc {
        /// The continuation's variable.
        var: VarId,
        /// Gives the value, unless something throws.
        body: Label,
    },
    /// Makes the [`Expr::LetCc`] of `var` return `value`, perhaps not for the first time.
    Throw {
        /// The continuation's variable.
        var: VarId,
        /// What it receives.
        value: Label,
    },
}

impl Expr {
    /// The direct subexpressions in evaluation order, without the bodies of a lambda.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = Label> + '_ {
        let (first, bindings, parts, last): (_, &[(VarId, Label)], &[Label], _) = match self {
            Expr::Const { .. } | Expr::Ref { .. } | Expr::Lambda(_) => (None, &[], &[], None),
            Expr::If { test, then, otherwise } => {
                (Some(*test), &[], std::slice::from_ref(then), Some(*otherwise))
            }
            Expr::Let { bindings, body } => (None, bindings, &[], Some(*body)),
            Expr::Scope { body, .. } => (None, &[], body, None),
            Expr::Prim { args, .. } => (None, &[], args, None),
            Expr::Call { operator, args, .. } => (Some(*operator), &[], args, None),
            Expr::Init { value: only, .. }
            | Expr::Set { value: only, .. }
            | Expr::Throw { value: only, .. }
            | Expr::LetCc { body: only, .. } => (Some(*only), &[], &[], None),
        };
        let values = bindings.iter().map(|&(_, value)| value);
        first.into_iter().chain(values).chain(parts.iter().copied()).chain(last)
    }
}

/// A variable.
#[derive(Clone, Debug, PartialEq)]
pub struct Variable {
    /// Its name as written.
    pub name: String,
    /// Its binding identifier.
    pub place: Option<Place>,
    /// Who wrote that identifier.
    pub origin: Origin,
    /// Whether it is defined at the top level of the user's program or of one of its libraries.
    pub top_level: bool,
    /// Whether some [`Expr::Set`] changes it.
    pub assigned: bool,
    /// Whether a reference might run before its [`Expr::Init`]. Engines rely on `false`.
    pub early: bool,
}

/// A procedure's code.
#[derive(Clone, Debug, PartialEq)]
pub struct Lambda {
    /// The name it is defined under, or a built-in's name.
    pub name: Option<String>,
    /// The form that makes it; `None` for a built-in.
    pub place: Option<Place>,
    /// Who wrote it.
    pub origin: Origin,
    /// A call takes the first clause that accepts its number of arguments.
    pub clauses: Vec<Clause>,
}

/// One parameter list and body of a procedure.
#[derive(Clone, Debug, PartialEq)]
pub struct Clause {
    /// The required parameters.
    pub params: Vec<VarId>,
    /// The rest parameter, and the site of its pairs.
    pub rest: Option<(VarId, SiteId)>,
    /// The body. Its values are what the clause returns.
    pub body: Label,
}

/// Where objects are made.
#[derive(Clone, Debug, PartialEq)]
pub struct Site {
    /// What they are.
    pub kind: Kind,
    /// Their type, if they are records.
    pub record_type: Option<RecordTypeId>,
    /// The user's form that makes them or has the library make them, if there is one.
    pub place: Option<Place>,
}

/// A number, character, string, symbol or keyword that flows as itself.
#[derive(Clone, Debug, PartialEq)]
pub struct Literal {
    /// Its kind.
    pub kind: Kind,
    /// As `write` prints it.
    pub written: String,
    /// Its concrete value.
    pub constant: ConstantId,
}

/// A concrete datum. Data may be shared or cyclic.
#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    /// `#t` or `#f`.
    Boolean(bool),
    /// The empty list.
    Null,
    /// The unspecified value.
    Void,
    /// The end-of-file object.
    Eof,
    /// A number, as `write` prints it.
    Number(String),
    /// A character.
    Char(char),
    /// A string.
    String(String),
    /// A symbol.
    Symbol(String),
    /// A keyword, by its name without `#:` or any other mark.
    Keyword(String),
    /// A bytevector.
    Bytevector(Vec<u8>),
    /// One or more elements, and the last pair's `cdr`.
    List(Vec<ConstantId>, ConstantId),
    /// A vector.
    Vector(Vec<ConstantId>),
}

/// A `define-record-type`.
#[derive(Clone, Debug, PartialEq)]
pub struct RecordType {
    /// The type's name.
    pub name: String,
    /// The names of its fields.
    pub fields: Vec<String>,
}

/// A place where the user names a built-in or record procedure.
#[derive(Clone, Debug, PartialEq)]
pub struct BuiltinUse {
    /// The procedure's name.
    pub name: String,
    /// The call, or the identifier if it is used as a value.
    pub place: Option<Place>,
    /// The position in [`Program::calls`], if it is called right there.
    pub call: Option<u32>,
}

/// A call that the user wrote.
#[derive(Clone, Debug, PartialEq)]
pub struct SourceCall {
    /// The whole call.
    pub place: Place,
    /// The node that gives the call's value.
    pub node: Label,
    /// The nodes of its arguments. The call happens if `node` is reached and all have values.
    pub args: Labels,
    /// What is called.
    pub callee: Callee,
}

/// The operator of a [`SourceCall`].
#[derive(Clone, Debug, PartialEq)]
pub enum Callee {
    /// The procedures among this node's values.
    Node(Label),
    /// A built-in procedure.
    Builtin(UseId),
}

/// A point at which assumptions enter: the cell `(site, Field::Input)`.
///
/// An analyzer's values are fixed when it is generated, so the objects of a shape come from sites
/// set aside here. A shape that needs more of a kind reuses the last, which is less precise, and
/// the objects of a kind with no site are opaque.
#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    /// What is assumed.
    pub role: InputRole,
    /// The site of the node that takes the input. It never flows as a value.
    pub site: SiteId,
    /// Sites for objects, those of one kind together. There are some for pairs and for vectors
    /// unless the role is [`InputRole::NoCalls`]. Entries share theirs.
    pub objects: Vec<SiteId>,
}

/// What an [`Input`] supplies.
#[derive(Clone, Debug, PartialEq)]
pub enum InputRole {
    /// What a use of `read` returns.
    Read,
    /// The argument lists of the entry with this name; none if it is not to be called.
    Entry(String),
    /// `#t` if the run names no call, so that the entries are left to unknown code; else `#f`.
    NoCalls,
}

/// How a failing primitive or a wrong call raises.
#[derive(Clone, Debug, PartialEq)]
pub struct Failure {
    /// A variable of the root [`Expr::Scope`], never assigned, that is given a lambda of one
    /// parameter before anything can fail. That procedure never returns. A failure calls it with
    /// `condition`; a call of unknown code calls it with [`Value::unknown`].
    pub raise: VarId,
    /// The site of the conditions that failures raise.
    pub condition: SiteId,
}

/// Something that the front end noticed.
#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    /// Where.
    pub place: Place,
    /// The node it is about, if it only matters when that is reached.
    pub node: Option<Label>,
    /// What.
    pub subject: Subject,
}

/// What a [`Notice`] is about.
#[derive(Clone, Debug, PartialEq)]
pub enum Subject {
    /// Nothing defines a name.
    Unbound {
        /// The name.
        name: String,
        /// A similar name in scope.
        suggestion: Option<String>,
        /// Further advice, such as to fold case or to import a library.
        help: Option<String>,
        /// Whether a missing import, an unknown macro or `eval` might supply it. A suggestion then
        /// means that it looks misspelt all the same.
        excused: bool,
    },
    /// A call gives a procedure a keyword that it refuses.
    UnknownKeyword {
        /// The procedure's name.
        procedure: String,
        /// The keyword's.
        name: String,
        /// Those of the keywords that it takes.
        known: Vec<String>,
    },
    /// A library uses a built-in name that it does not import.
    NotImported {
        /// The name.
        name: String,
        /// The standard library that exports it.
        library: Option<String>,
    },
    /// Some code could not be read or expanded, and stands as unknown code.
    Unseen {
        /// Which code, and why.
        message: String,
        /// Further details.
        help: Option<String>,
    },
    /// A library, named as written, was not found.
    MissingImport(String),
    /// `eval`, or `load` of a computed path, runs code that the analysis cannot see.
    Eval {
        /// Whether that code may read and change the program's top-level variables.
        sees_top_level: bool,
    },
}
