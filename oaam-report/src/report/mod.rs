//! The answers of one analysis.

mod parts;

use crate::call_graph::Party;
use crate::place::{Span, start_of};
use crate::why::{self, Explanation};
use crate::{
    Call, Check, Expression, Finding, Place, Procedure, Reference, Stats, Values, Variable, format,
};
use parts::Run;
use std::fmt;
use std::sync::Arc;
use std::time::Duration;

/// What an analysis found out about a program.
///
/// A report is sound: whatever happens in a real run is among its predictions. Each part is
/// worked out when it is first asked for. Clones share their data, and threads may share a report.
/// [`Display`](fmt::Display) gives a summary for a person.
///
/// ```
#[doc = report_of!("(define (fact n) (if (= n 0) 1 (* n (fact (- n 1))))) (fact 5)")]
/// assert_eq!(report.result().kinds(), [Kind::Number]);
/// assert!(report.findings().is_empty());
/// assert!(report.to_string().contains("fact : number -> number"));
/// ```
#[derive(Clone)]
pub struct Report(Arc<Run>);

impl Report {
    /// The name of the engine that solved the program.
    ///
    /// ```
    #[doc = report_of!("1")]
    /// assert_eq!(report.engine(), "interpreted");
    /// ```
    pub fn engine(&self) -> &str {
        &self.0.engine
    }

    /// The values of the program's last form, or of the calls of its entries.
    ///
    /// ```
    #[doc = report_of!("(car '(a))")]
    /// assert_eq!(report.result().kinds(), [Kind::Symbol]);
    /// ```
    pub fn result(&self) -> &Values {
        self.0.result.get_or_init(|| self.read_result())
    }

    /// The variables that the program binds, in source order. See [`Variable`] for an example.
    pub fn variables(&self) -> &[Variable] {
        self.parts().variables.get_or_init(|| self.list_variables())
    }

    /// The values of the top-level variable called `name`, or else of the first local one.
    ///
    /// ```
    #[doc = report_of!("(define (id x) x) (id 1) (id #t)")]
    /// assert_eq!(report.values_of("x").unwrap().to_string(), "{#t, 1}");
    /// assert!(report.values_of("y").is_none());
    /// ```
    pub fn values_of(&self, name: &str) -> Option<&Values> {
        let named = self.variables().iter().filter(|variable| variable.name == name);
        named.min_by_key(|variable| !variable.top_level).map(|variable| &variable.values)
    }

    /// The values of the variable that is bound at `place`, or of the innermost expression there.
    ///
    /// ```
    #[doc = report_of!("(list (+ 1 2))")]
    /// let sum = report.values_at(&Place::new("program.scm", 1, 7)).unwrap();
    /// assert_eq!(sum.kinds(), [Kind::Number]);
    /// ```
    pub fn values_at(&self, place: &Place) -> Option<&Values> {
        match self.variable_at(place) {
            Some(variable) => Some(&variable.values),
            None => self.expression_at(place).map(|expression| &expression.values),
        }
    }

    /// The innermost expression that has the character at `place`. See [`Expression`] for an
    /// example.
    pub fn expression_at(&self, place: &Place) -> Option<&Expression> {
        innermost(self.expressions(), self.resolve(place)?, |expression| &expression.place)
    }

    /// Every use of a variable that the program binds, in source order. See [`Reference`] for an
    /// example.
    pub fn references(&self) -> &[Reference] {
        self.parts().references.get_or_init(|| self.list_references())
    }

    /// Every call that the user wrote, in source order. See [`Call`] for an example.
    pub fn calls(&self) -> &[Call] {
        self.parts().calls.get_or_init(|| self.list_calls())
    }

    /// Every procedure that the user wrote, in source order. See [`Procedure`] for an example.
    pub fn procedures(&self) -> &[Procedure] {
        self.parts().procedures.get_or_init(|| self.list_procedures())
    }

    /// The procedures that the innermost call at `place` may call.
    ///
    /// ```
    #[doc = report_of!("((if (read) car cdr) '(1))")]
    /// let callees = report.callees(&Place::new("program.scm", 1, 1)).unwrap();
    /// assert_eq!(callees.to_string(), "{procedure car, procedure cdr}");
    /// ```
    pub fn callees(&self, place: &Place) -> Option<&Values> {
        innermost(self.calls(), self.resolve(place)?, |call| &call.place).map(|call| &call.callees)
    }

    /// The forms that may call the innermost procedure at `place`, themselves or through a
    /// library procedure such as `map`.
    ///
    /// ```
    #[doc = report_of!("(define (f x) x) (f 1) (map f '(2))")]
    /// let callers = report.callers(&report.procedures()[0].place).unwrap();
    /// assert_eq!(callers.iter().map(Place::column).collect::<Vec<_>>(), [18, 24]);
    /// ```
    pub fn callers(&self, place: &Place) -> Option<Vec<Place>> {
        let procedure = innermost(self.procedures(), self.resolve(place)?, |it| &it.place)?;
        let callee = Party::Procedure(start_of(procedure.place.span));
        let calls = self.call_graph().iter().filter(|edge| edge.callee == callee);
        let mut calls: Vec<_> =
            calls.filter_map(|it| Some(self.tables().files().place(it.call?))).collect();
        calls.dedup();
        Some(calls)
    }

    /// Whether the innermost expression at `place` may be evaluated; `None` if there is none.
    ///
    /// ```
    #[doc = report_of!("(if (pair? 1) 'yes 'no)")]
    /// assert_eq!(report.is_reachable(&Place::new("program.scm", 1, 15)), Some(false));
    /// assert_eq!(report.is_reachable(&Place::new("program.scm", 1, 20)), Some(true));
    /// ```
    pub fn is_reachable(&self, place: &Place) -> Option<bool> {
        self.expression_at(place).map(|expression| expression.reachable)
    }

    /// The outermost expressions that are never evaluated, in source order.
    ///
    /// ```
    #[doc = report_of!("(if (pair? 1) (car (list)) 'no)")]
    /// assert_eq!(report.unreachable(), [Place::new("program.scm", 1, 15)]);
    /// ```
    pub fn unreachable(&self) -> &[Place] {
        self.parts().unreachable.get_or_init(|| self.list_unreachable())
    }

    /// How each of [`Report::values_at`] gets to `place`. See [`Explanation`] for an example.
    pub fn why(&self, place: &Place) -> Option<Vec<Explanation>> {
        let variable = self.variable_at(place).map(|variable| &variable.place);
        let span = variable.or_else(|| Some(&self.expression_at(place)?.place))?.span;
        Some(self.gather(|gatherer| why::explain(gatherer, span, variable.is_some())))
    }

    /// What the top-level procedure called `name` takes and returns, in words for a person.
    ///
    /// ```
    #[doc = report_of!("(define (size items) (length items)) (size '(a b))")]
    /// assert_eq!(report.signature("size"), Some("(list-of symbol) -> number"));
    /// ```
    pub fn signature(&self, name: &str) -> Option<&str> {
        self.signatures().iter().find(|(it, _)| it == name).map(|(_, signature)| &**signature)
    }

    /// What fails or may fail, and what the analysis cannot see, in source order. See [`Finding`]
    /// for an example.
    pub fn findings(&self) -> &[Finding] {
        if self.is_flawless() {
            &[]
        } else {
            self.parts().findings.get_or_init(|| self.list_findings())
        }
    }

    /// The run-time checks at reachable places, in source order. See [`Check`] for an example.
    pub fn checks(&self) -> &[Check] {
        self.parts()
            .checks
            .get_or_init(|| self.tables().checks().list(self.tables(), self.outcomes()))
    }

    /// What the analysis cost, and what it proved. See [`Stats`] for an example.
    pub fn stats(&self) -> Stats {
        let (checks, checks_proved) = self.tables().checks().count(self.outcomes());
        Stats {
            solve_time: self.solve_time(),
            steps: self.0.cost.steps,
            states: self.0.cost.states,
            checks,
            checks_proved,
            singletons: self.tables().singletons().count(self.tables(), self.store()),
        }
    }

    /// [`Stats::solve_time`], without working out the others.
    #[doc(hidden)]
    pub fn solve_time(&self) -> Duration {
        Duration::from_nanos(self.0.cost.solve_ns)
    }

    /// The report as JSON. Apart from `engine` and `stats`, the same input gives the same bytes.
    ///
    /// ```
    #[doc = report_of!("3")]
    /// assert!(report.to_json().contains(r#"{"kind":"number","literal":"3"}"#));
    /// ```
    pub fn to_json(&self) -> String {
        format::json::report(self)
    }

    /// What [`Report::to_json`] holds, as one S-expression: an association list.
    ///
    /// ```
    #[doc = report_of!("3")]
    /// assert!(report.to_sexp().contains(r#"((kind . number) (literal . "3"))"#));
    /// ```
    pub fn to_sexp(&self) -> String {
        format::sexp::report(self)
    }

    /// The call graph, for Graphviz.
    ///
    /// ```
    #[doc = report_of!("(define (f) 1) (f)")]
    /// assert!(report.to_dot().starts_with("digraph"));
    /// ```
    pub fn to_dot(&self) -> String {
        format::dot::report(self)
    }

    /// One self-contained page that shows the values in the source.
    ///
    /// ```
    #[doc = report_of!("(define (f) 1) (f)")]
    /// assert!(report.to_html().contains("<html"));
    /// ```
    pub fn to_html(&self) -> String {
        crate::html::render(self)
    }
}

impl Report {
    pub(crate) fn resolve(&self, place: &Place) -> Option<Span> {
        self.tables().files().resolve(self.program(), place)
    }

    pub(crate) fn variable_at(&self, place: &Place) -> Option<&Variable> {
        innermost(self.variables(), self.resolve(place)?, |variable| &variable.place)
    }
}

/// The last of `entries`, which are in source order, whose span holds `character`.
fn innermost<T>(entries: &[T], character: Span, place: impl Fn(&T) -> &Place) -> Option<&T> {
    let after = entries.partition_point(|entry| start_of(place(entry).span) <= start_of(character));
    let same_file = entries[..after].iter().rev();
    let mut same_file = same_file.take_while(|entry| place(entry).span.file == character.file);
    same_file.find(|entry| character.start < place(entry).span.end)
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        format::text::write(self, f)
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Report");
        fields.field("engine", &self.engine()).field("result", self.result());
        fields.finish_non_exhaustive()
    }
}
