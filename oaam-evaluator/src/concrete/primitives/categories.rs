//! Unicode's general categories.

use super::Code;
use std::sync::LazyLock;
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

/// Each run of characters of one category, by its first. Unicode assigns nothing in the gap.
static RUNS: LazyLock<Vec<(char, GeneralCategory)>> = LazyLock::new(|| {
    let chars = ('\0'..='\u{40000}').chain('\u{e0000}'..=char::MAX);
    let mut last = None;
    let runs = chars.map(|char| (char, char.general_category()));
    runs.filter(|&(_, category)| last.replace(category) != Some(category)).collect()
});

pub(super) fn find(name: &str) -> Option<Code> {
    Some(match name {
        "%category-edges" => |r, a| {
            let edges = edges(&r.heap.text(a[0]));
            Ok(r.heap.new_string(edges))
        },
        "%general-category" => {
            |r, a| Ok(r.heap.intern(abbreviation(a[0].char().general_category())))
        }
        _ => return None,
    })
}

fn edges(prefixes: &str) -> Vec<char> {
    let mut edges = Vec::new();
    for &(first, category) in RUNS.iter() {
        let is_in = prefixes.split(' ').any(|prefix| abbreviation(category).starts_with(prefix));
        edges.extend((is_in == edges.len().is_multiple_of(2)).then_some(first));
    }
    edges
}

fn abbreviation(category: GeneralCategory) -> &'static str {
    use GeneralCategory::*;
    match category {
        UppercaseLetter => "Lu",
        LowercaseLetter => "Ll",
        TitlecaseLetter => "Lt",
        ModifierLetter => "Lm",
        OtherLetter => "Lo",
        NonspacingMark => "Mn",
        SpacingMark => "Mc",
        EnclosingMark => "Me",
        DecimalNumber => "Nd",
        LetterNumber => "Nl",
        OtherNumber => "No",
        ConnectorPunctuation => "Pc",
        DashPunctuation => "Pd",
        OpenPunctuation => "Ps",
        ClosePunctuation => "Pe",
        InitialPunctuation => "Pi",
        FinalPunctuation => "Pf",
        OtherPunctuation => "Po",
        MathSymbol => "Sm",
        CurrencySymbol => "Sc",
        ModifierSymbol => "Sk",
        OtherSymbol => "So",
        SpaceSeparator => "Zs",
        LineSeparator => "Zl",
        ParagraphSeparator => "Zp",
        Control => "Cc",
        Format => "Cf",
        Surrogate => "Cs",
        PrivateUse => "Co",
        Unassigned => "Cn",
    }
}
