//! Values on hover, and signatures as inlay hints.

use super::{Answer, Context, Cursor};
use crate::text::Range;
use oaam_core::Program;
use oaam_report::Description;
use serde::Deserialize;
use serde_json::{Value, json};
use std::path::Path;

/// How many values a hover lists.
const MAX_VALUES: usize = 12;
/// The protocol's kind for a hint that gives a type.
const TYPE_HINT: u8 = 1;

pub(super) fn hover(context: &Context<'_>, params: &Value) -> Answer {
    let Some(Cursor { flow, file, offset }) = context.cursor(params)? else {
        return Ok(Value::Null);
    };
    let Some(description) = flow.explorer_at(file, offset).describe(file, offset) else {
        return Ok(Value::Null);
    };
    let text = words(&description, &flow.program);
    let formats = context.client["textDocument"]["hover"]["contentFormat"].as_array();
    let contents = if formats.is_none_or(|formats| formats.contains(&"markdown".into())) {
        // A fence that is longer than any in the user's text keeps that text inside it.
        let longest = text.split(|it| it != '`').map(str::len).max().unwrap_or_default();
        let fence = "`".repeat((longest + 1).max(3));
        json!({"kind": "markdown", "value": format!("{fence}text\n{text}\n{fence}")})
    } else {
        json!({"kind": "plaintext", "value": text})
    };
    Ok(
        json!({"contents": contents, "range": flow.with_sites(|site| site(description.place).range)}),
    )
}

fn words(description: &Description, program: &Program) -> String {
    let Description { name, shape, values, .. } = description;
    let mut lines =
        vec![name.as_ref().map_or_else(|| shape.clone(), |name| format!("{name} : {shape}"))];
    lines.extend(values.iter().take(MAX_VALUES).map(|(value, place)| match place {
        Some(place) => {
            let file = Path::new(&program.sources[place.file.index()].name).file_name();
            format!("  {value}, from {}:{}", file.unwrap_or_default().display(), place.line)
        }
        None => format!("  {value}"),
    }));
    lines.extend(
        (values.len() > MAX_VALUES).then(|| format!("  and {} more", values.len() - MAX_VALUES)),
    );
    lines.join("\n")
}

pub(super) fn hints(context: &Context<'_>, params: &Value) -> Answer {
    let (identity, asked) = (context.document(params)?, Range::deserialize(&params["range"])?);
    let Some((flow, file)) = context.flow(&identity)? else { return Ok(json!([])) };
    let definitions =
        context.workspace.project.file(&identity).map(|it| &it.outline.definitions[..]);
    let definitions = definitions.unwrap_or_default();
    let mut signatures: Vec<_> = flow.explorers().flat_map(|mut it| it.signatures(file)).collect();
    signatures.sort_by_key(|&(name, _)| name);
    signatures.dedup_by_key(|&mut (name, _)| name);
    Ok(flow.with_sites(|site| {
        let hints = signatures.into_iter().filter_map(|(name, signature)| {
            let next = definitions.partition_point(|it| it.place.start < name.start);
            let header = definitions.get(next).filter(|it| it.place.start == name.start).and_then(|it| it.header);
            let position = site(oaam_core::Place { file, ..header.unwrap_or(name) }).range.end;
            let label = format!(": {signature}");
            let hint = json!({"position": position, "label": label, "kind": TYPE_HINT, "paddingLeft": true});
            asked.touches(Range::at(position)).then_some(hint)
        });
        hints.collect()
    }))
}
