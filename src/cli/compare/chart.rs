//! The paper's chart: the factors of improvement over the baseline, for each step.

use super::figure::{Figure, Truth, count};
use super::results::{Results, Run};
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use std::error::Error;
use std::path::Path;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), Box<dyn Error>>;
type Factor = fn(&Results, &Run) -> Option<Figure>;

const PLOT_WIDTH: u32 = 860;
const LEGEND_WIDTH: u32 = 190;
const PANEL_HEIGHT: u32 = 300;
const LEGEND_ROW: i32 = 20;
/// How many characters of a program's name the legend has room for.
const MAX_NAME: usize = 22;
const FONT: &str = "sans-serif";
const COLORS: [u32; 10] = [
    0x1f77b4, 0xff7f0e, 0x2ca02c, 0xd62728, 0x9467bd, 0x8c564b, 0xe377c2, 0x555555, 0xa8a910,
    0x17becf,
];

pub(super) fn render(all: &[Results]) -> Result<String, Box<dyn Error>> {
    let reference = all[0].reference().engine;
    let panels: [(String, Factor); 3] = [
        (format!("(a) Time to an answer ({reference} / engine)"), Results::time_factor),
        (format!("(b) States a second (engine / {reference})"), Results::rate_factor),
        (format!("(c) Peak memory ({reference} / engine)"), Results::memory_factor),
    ];
    let height = (3 * PANEL_HEIGHT).max((all.len() as u32 + 8) * LEGEND_ROW as u32);
    let mut svg = String::new();
    {
        let size = (PLOT_WIDTH + LEGEND_WIDTH, height);
        let page = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        page.fill(&WHITE)?;
        let (plots, legend) = page.split_horizontally(PLOT_WIDTH);
        for (area, (title, factor)) in plots.split_evenly((3, 1)).iter().zip(panels) {
            draw_panel(area, &title, all, factor)?;
        }
        draw_legend(&legend, all)?;
        page.present()?;
    }
    Ok(svg)
}

/// Past the palette, the colours come again, paler each time.
fn color(program: usize) -> RGBAColor {
    let [_, red, green, blue] = COLORS[program % COLORS.len()].to_be_bytes();
    RGBColor(red, green, blue).mix(1.0 / (1 + program / COLORS.len()) as f64)
}

/// The corners of a mark around its centre: a triangle points to where the true value lies.
fn mark(truth: Truth) -> Vec<(i32, i32)> {
    match truth {
        Truth::At => vec![(-3, -3), (3, -3), (3, 3), (-3, 3)],
        Truth::Above => vec![(-6, 4), (6, 4), (0, -7)],
        Truth::Below => vec![(-6, -4), (6, -4), (0, 7)],
    }
}

fn power_of_ten(exponent: f64) -> String {
    if exponent < 0.0 {
        format!("0.{}1", "0".repeat((-exponent.round()) as usize - 1))
    } else {
        count(10_f64.powf(exponent).round() as u64)
    }
}

fn draw_panel(area: &Area, title: &str, all: &[Results], factor: Factor) -> Drawn {
    let points = |results: &Results| -> Vec<(f64, f64, Truth)> {
        let factors = results.runs.iter().map(|run| factor(results, run)).enumerate();
        factors.filter_map(|(x, it)| Some((x as f64, it?.value.log10(), it?.truth))).collect()
    };
    let lines: Vec<_> = all.iter().map(points).collect();
    let heights = || lines.iter().flatten().map(|point| point.1);
    let (low, high) = (heights().fold(0.0, f64::min).floor(), heights().fold(1.0, f64::max).ceil());
    let (left, right) = (-0.5, all[0].runs.len() as f64 - 0.5);
    let mut chart = ChartBuilder::on(area)
        .caption(title, (FONT, 19))
        .margin(14)
        .x_label_area_size(24)
        .y_label_area_size(76)
        .build_cartesian_2d(left..right, low..high)?;

    // The axes have one label for each power of ten and each engine, so they are drawn here.
    let origin = area.get_base_pixel();
    let label = |text: &str, (x, y): (i32, i32), across, down| {
        let style = TextStyle::from((FONT, 15)).pos(Pos::new(across, down));
        area.draw_text(text, &style, (x - origin.0, y - origin.1))
    };
    for exponent in (low as i32..=high as i32).map(f64::from) {
        let shade = BLACK.mix(if exponent == 0.0 { 0.6 } else { 0.14 });
        chart.draw_series(LineSeries::new([(left, exponent), (right, exponent)], shade))?;
        let (x, y) = chart.backend_coord(&(left, exponent));
        label(&power_of_ten(exponent), (x - 8, y), HPos::Right, VPos::Center)?;
    }
    for (position, run) in all[0].runs.iter().enumerate() {
        let (x, y) = chart.backend_coord(&(position as f64, low));
        label(run.engine, (x, y + 10), HPos::Center, VPos::Top)?;
    }
    if lines.iter().all(Vec::is_empty) {
        let middle = chart.backend_coord(&((left + right) / 2.0, (low + high) / 2.0));
        label("Too few runs finished to give a factor.", middle, HPos::Center, VPos::Center)?;
    }

    for (program, line) in lines.iter().enumerate() {
        let color = color(program);
        // A line is broken where an engine has no figure.
        for stretch in line.chunk_by(|one, next| next.0 - one.0 < 1.5) {
            let path = stretch.iter().map(|&(x, y, _)| (x, y));
            chart.draw_series(LineSeries::new(path, color.stroke_width(2)))?;
        }
        chart.draw_series(line.iter().map(|&(x, y, truth)| {
            EmptyElement::at((x, y)) + Polygon::new(mark(truth), color.filled())
        }))?;
    }
    Ok(())
}

fn draw_legend(area: &Area, all: &[Results]) -> Drawn {
    let entry = |row: usize, text: &str, truth, color: RGBAColor| -> Drawn {
        let y = 50 + row as i32 * LEGEND_ROW;
        area.draw(&(EmptyElement::at((10, y)) + Polygon::new(mark(truth), color.filled())))?;
        let style = TextStyle::from((FONT, 15)).pos(Pos::new(HPos::Left, VPos::Center));
        Ok(area.draw_text(text, &style, (24, y))?)
    };
    let stem = |name: &str| Path::new(name).file_stem().unwrap_or_default().display().to_string();
    for (program, results) in all.iter().enumerate() {
        let namesakes = all.iter().filter(|other| stem(&other.name) == stem(&results.name));
        let name = if namesakes.count() == 1 { stem(&results.name) } else { results.name.clone() };
        // XML has no way to write these two.
        let name = name.replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
        let cut = name.char_indices().nth_back(MAX_NAME).map(|(at, it)| at + it.len_utf8());
        let name = cut.map_or(name.clone(), |cut| format!("…{}", &name[cut..]));
        entry(program, &name, Truth::At, color(program))?;
    }
    let grey = BLACK.mix(0.55);
    entry(all.len() + 1, "at least (limit hit)", Truth::Above, grey)?;
    entry(all.len() + 2, "at most (limit hit)", Truth::Below, grey)
}
