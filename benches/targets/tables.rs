//! Prints the results.

use crate::figure::{Figure, bytes, number, seconds};
use crate::measure::Measured;
use crate::rebuild::Rebuild;

/// A heading, how to get the figure, and how to write it.
type Column = (&'static str, fn(&Measured) -> Option<Figure>, fn(f64) -> String);

fn exact(value: f64) -> Option<Figure> {
    Some(Figure::exact(value))
}

const NATIVE: Column = ("native", |it| exact(it.native), seconds);
const INTERPRETED: Column = ("interpreted", |it| exact(it.interpreted), seconds);

const SOLVING: [Column; 7] = [
    NATIVE,
    INTERPRETED,
    ("preallocated", |it| it.preallocated, seconds),
    ("interpreted / native", |it| exact(it.interpreted / it.native), number),
    ("preallocated / native", |it| it.preallocated?.over(Figure::exact(it.native)), number),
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

fn cell(figure: Option<Figure>, as_text: fn(f64) -> String) -> String {
    figure.map_or("-".to_owned(), |figure| figure.show(as_text))
}

pub fn programs(title: &str, all: &[Measured]) {
    println!("### {title}\n");
    for columns in [SOLVING, COMMANDS] {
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
    let slower: Vec<_> =
        all.iter().filter(|it| it.native > it.interpreted).map(|it| &*it.name).collect();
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

pub fn rebuild(name: &str, rebuild: &Rebuild) {
    let (lines, time) = (rebuild.lines, seconds(rebuild.seconds));
    println!(
        "### Rebuilding\n\nA debug build after an edit to {name} ({lines} lines) takes {time}.\n"
    );
}

fn row(first: &str, rest: impl IntoIterator<Item = String>) -> Vec<String> {
    [first.replace('|', "\\|")].into_iter().chain(rest).collect()
}

fn print_table(rows: &[Vec<String>]) {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let widths: Vec<usize> = (0..rows[0].len()).filter_map(width).collect();
    for (position, row) in rows.iter().enumerate() {
        print!("| {:<1$} |", row[0], widths[0]);
        row.iter().zip(&widths).skip(1).for_each(|(cell, &width)| print!(" {cell:>width$} |"));
        if position == 0 {
            print!("\n|{}|", "-".repeat(widths[0] + 2));
            widths[1..].iter().for_each(|&width| print!("{}:|", "-".repeat(width + 1)));
        }
        println!();
    }
    println!();
}
