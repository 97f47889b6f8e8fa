//! The call hierarchy. Its calls are those that the analysis predicts, so they go through variables,
//! data and procedures such as `map`.

use super::{Answer, Context, Cursor, Refusal};
use crate::analysis::{Call, Procedure, Site};
use crate::text::Range;
use serde::Deserialize;
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::Arc;

/// The protocol's kinds of symbol.
const FILE: u8 = 1;
const FUNCTION: u8 = 12;

/// What makes or takes calls.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Party {
    TopLevel(Arc<Path>),
    Procedure(Procedure),
}

impl Party {
    fn making(call: &Call) -> Party {
        call.caller
            .clone()
            .map_or_else(|| Party::TopLevel(call.site.file.clone()), Party::Procedure)
    }

    fn file(&self) -> &Arc<Path> {
        match self {
            Party::TopLevel(file) | Party::Procedure(Procedure { form: Site { file, .. }, .. }) => {
                file
            }
        }
    }

    /// The party that the item of a request stands for.
    fn asked(context: &Context<'_>, params: &Value) -> Result<Party, Refusal> {
        let item = &params["item"];
        let file = context.workspace.documents.identity(&String::deserialize(&item["uri"])?).into();
        let range = Range::deserialize(&item["range"])?;
        Ok(match item["kind"] == FILE {
            true => Party::TopLevel(file),
            false => Party::Procedure(Procedure { form: Site { file, range }, name: None }),
        })
    }

    /// The end of a procedure may have moved since the editor was told of it.
    fn is(&self, other: &Party) -> bool {
        let start = |party: &Party| match party {
            Party::TopLevel(_) => None,
            Party::Procedure(procedure) => Some(procedure.form.range.start),
        };
        start(self) == start(other) && self.file() == other.file()
    }

    fn item(&self, context: &Context<'_>) -> Value {
        let file = self.file().file_name().unwrap_or_default().to_string_lossy();
        let (name, kind, range) = match self {
            Party::TopLevel(_) => (&*file, FILE, Range::default()),
            Party::Procedure(it) => {
                (it.name.as_deref().unwrap_or("lambda"), FUNCTION, it.form.range)
            }
        };
        json!({
            "name": name,
            "kind": kind,
            "detail": file,
            "uri": context.workspace.documents.uri(self.file()),
            "range": range,
            "selectionRange": Range::at(range.start),
        })
    }
}

pub(super) fn prepare(context: &Context<'_>, params: &Value) -> Answer {
    let Some(Cursor { flow, file, offset }) = context.cursor(params)? else {
        return Ok(Value::Null);
    };
    let found = flow.explorer_at(file, offset).procedures(file, offset);
    Ok(flow.with_sites(|site| {
        let parties = found
            .into_iter()
            .map(|(form, name)| Party::Procedure(Procedure { form: site(form), name }));
        parties.map(|party| party.item(context)).collect()
    }))
}

pub(super) fn incoming(context: &Context<'_>, params: &Value) -> Answer {
    calls(context, params, "from", |call| {
        (Party::Procedure(call.callee.clone()), Party::making(call))
    })
}

pub(super) fn outgoing(context: &Context<'_>, params: &Value) -> Answer {
    calls(context, params, "to", |call| {
        (Party::making(call), Party::Procedure(call.callee.clone()))
    })
}

/// The calls whose first end is the item that was asked about, by their other end. Any program of
/// the project may make a call, or pass a procedure that is called.
fn calls(
    context: &Context<'_>,
    params: &Value,
    field: &str,
    ends: fn(&Call) -> (Party, Party),
) -> Answer {
    let asked = Party::asked(context, params)?;
    let workspace = context.workspace;
    let analyses: Vec<_> =
        match workspace.is_found && workspace.project.is_used_by_no_other(asked.file()) {
            true => workspace.analyses_of(asked.file())?,
            false => workspace.all_analyses()?.collect(),
        };
    let mut others: BTreeMap<Party, BTreeSet<Range>> = BTreeMap::new();
    for call in analyses.iter().flat_map(|analysis| &analysis.links().calls) {
        let (near, far) = ends(call);
        if near.is(&asked) {
            // The ranges are in the caller's file, and a macro's template may be in another.
            let is_in_caller = call.site.file == *Party::making(call).file();
            others.entry(far).or_default().extend(is_in_caller.then_some(call.site.range));
        }
    }
    Ok(others
        .iter()
        .map(|(other, ranges)| json!({field: other.item(context), "fromRanges": ranges}))
        .collect())
}
