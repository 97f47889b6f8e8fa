//! Prints the results.

use crate::measure::Measured;
use crate::support::figure::{Figure, bytes, number, seconds};
use crate::support::{cell, print_table, row};

/// A heading, how to get the figure, and how to write it.
type Column = (&'static str, fn(&Measured) -> Option<Figure>, fn(f64) -> String);

fn exact(value: f64) -> Option<Figure> {
    Some(Figure::exact(value))
}

const NATIVE: Column = ("native", |it| exact(it.native.answer), seconds);
const INTERPRETED: Column = ("interpreted", |it| exact(it.interpreted.answer), seconds);

/// The time to an answer, and then the part of it that is solving.
const ANSWERS: [Column; 7] = [
    NATIVE,
    INTERPRETED,
    ("interpreted / native", |it| exact(it.interpreted.answer / it.native.answer), number),
    ("preallocated / native", |it| it.preallocated?.over(Figure::exact(it.native.answer)), number),
    ("solving, native", |it| exact(it.native.solving), seconds),
    ("solving, interpreted", |it| exact(it.interpreted.solving), seconds),
    ("interpreted / native", |it| exact(it.interpreted.solving / it.native.solving), number),
];

const COMMANDS: [Column; 7] = [
    ("build time", |it| exact(it.build.seconds), seconds),
    ("build memory", |it| Some(it.build.bytes), bytes),
    ("binary size", |it| exact(it.binary_size), bytes),
    ("binary time", |it| exact(it.binary.seconds), seconds),
    ("binary memory", |it| Some(it.binary.bytes), bytes),
    ("analyze time", |it| exact(it.analyze.seconds), seconds),
    ("analyze memory", |it| Some(it.analyze.bytes), bytes),
];

pub fn programs(title: &str, all: &[Measured]) {
    println!("### {title}\n");
    for columns in [ANSWERS, COMMANDS] {
        let mut rows = vec![row("program", columns.map(|column| column.0.to_owned()))];
        for measured in all {
            rows.push(row(
                &measured.name,
                columns.map(|(_, of, as_text)| cell(of(measured), as_text)),
            ));
        }
        let means = columns.map(|(_, of, as_text)| {
            let figures: Option<Vec<_>> = all.iter().map(of).collect();
            cell(figures.and_then(|figures| Figure::mean(&figures)), as_text)
        });
        rows.push(row("geometric mean", means));
        print_table(&rows);
    }
    let slower: Vec<_> = all
        .iter()
        .filter(|it| it.native.answer > it.interpreted.answer)
        .map(|it| &*it.name)
        .collect();
    let slower = if slower.is_empty() { "none of these".to_owned() } else { slower.join(", ") };
    println!("Native is slower than interpreted on {slower}.\n");
}

pub fn copies(name: &str, one: &Measured, ten: &Measured) {
    println!("### Ten copies of {name}\n");
    // If this does not grow about tenfold, the copies are not all reached.
    let blocks: Column = ("blocks reached", |it| exact(it.states), number);
    let mut rows = vec![row("measure", ["one", "ten", "ten / one"].map(String::from))];
    for (heading, of, as_text) in [blocks, NATIVE, INTERPRETED].into_iter().chain(COMMANDS) {
        let ratio = of(ten).zip(of(one)).and_then(|(ten, one)| ten.over(one));
        rows.push(row(
            heading,
            [cell(of(one), as_text), cell(of(ten), as_text), cell(ratio, number)],
        ));
    }
    print_table(&rows);
}
