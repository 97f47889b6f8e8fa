//! From a name to its definition and its uses, and from a value to where it is made.

use super::{Answer, Context, Cursor, Refusal};
use crate::analysis::{Analysis, Site};
use crate::text::Range;
use serde_json::Value;

/// The definitions of the name at a position: a macro may copy it to where it means another thing.
fn definitions(context: &Context<'_>, params: &Value) -> Result<Vec<Site>, Refusal> {
    let (file, position) = context.position(params)?;
    let analyses = context.workspace.analyses_of(&file)?;
    let uses = analyses.iter().flat_map(|analysis| &analysis.links().uses);
    let here =
        uses.filter(|(used, _)| used.range.touches(Range::at(position)) && *used.file == *file);
    Ok(here.map(|(_, definition)| definition.clone()).collect())
}

pub(super) fn definition(context: &Context<'_>, params: &Value) -> Answer {
    Ok(context.locations(definitions(context, params)?))
}

pub(super) fn references(context: &Context<'_>, params: &Value) -> Answer {
    let (definitions, workspace) = (definitions(context, params)?, context.workspace);
    let file = context.document(params)?;
    // Only a file that others import or include has names that they can use.
    let is_private =
        |site: &Site| *site.file == *file && workspace.project.is_used_by_no_other(&file);
    let analyses: Vec<&Analysis> = match workspace.is_found && definitions.iter().all(is_private) {
        true => workspace.analyses_of(&file)?,
        false => workspace.all_analyses()?.collect(),
    };
    let with_definition = params["context"]["includeDeclaration"] != false;
    let uses = analyses.iter().flat_map(|analysis| &analysis.links().uses);
    let uses = uses.filter(|(_, definition)| definitions.contains(definition));
    let sites = uses.map(|(used, _)| used).chain(&definitions);
    Ok(context.locations(
        sites.filter(|it| with_definition || !definitions.contains(it)).cloned().collect(),
    ))
}

pub(super) fn implementation(context: &Context<'_>, params: &Value) -> Answer {
    let Some(Cursor { flow, file, offset }) = context.cursor(params)? else {
        return Ok(Value::Null);
    };
    let places = flow.explorer_at(file, offset).implementations(file, offset);
    Ok(context.locations(flow.with_sites(|site| places.into_iter().map(site).collect())))
}
