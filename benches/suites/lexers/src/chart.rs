//! The table of whole corpora as a bar chart: a panel for each corpus, all to one scale.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use harness::geometric_mean;

use crate::sections::speed::Row;

/// memchr is left out: beside it, no other bar could be read.
const CONTESTANTS: [&str; 5] = ["flatlex", "logos", "re2c", "flex", "rustc"];
const BASELINE: &str = "logos";

const COLUMNS: usize = 3;
const MARGIN: usize = 20;
const TOP: usize = 80;
const PANEL_WIDTH: usize = 310;
const PANEL_GAP: usize = 36;
const NAME_WIDTH: usize = 48;
const LONGEST_BAR: f64 = 130.0;
const BAR_STEP: usize = 16;

struct Panel {
    title: &'static str,
    bars: Vec<Bar>,
}

struct Bar {
    name: &'static str,
    ratio: f64,
    speed: Option<f64>,
}

pub fn write(path: &Path, rows: &[Row]) -> Result<()> {
    let partial = path.with_extension("partial");
    fs::write(&partial, draw(&panels(rows)))
        .and_then(|()| fs::rename(&partial, path))
        .inspect_err(|_| _ = fs::remove_file(&partial))
        .with_context(|| format!("cannot write {}", path.display()))
}

fn panels(rows: &[Row]) -> Vec<Panel> {
    let panel = |title, bar: &dyn Fn(&'static str) -> Option<Bar>| Panel {
        title,
        bars: CONTESTANTS.into_iter().filter_map(bar).collect(),
    };
    let mean = panel("Geometric mean", &|name| {
        let ratios: Option<Vec<_>> =
            rows.iter().map(|row| row.times.ratio(name, BASELINE)).collect();
        Some(Bar { name, ratio: geometric_mean(&ratios?)?, speed: None })
    });
    let corpora = rows.iter().map(|Row { case, bytes, times }| {
        panel(case.name, &|name| {
            let speed = times.megabytes_per_second(name, *bytes);
            Some(Bar { name, ratio: times.ratio(name, BASELINE)?, speed })
        })
    });
    [mean].into_iter().chain(corpora).collect()
}

fn draw(panels: &[Panel]) -> String {
    let ratios = panels.iter().flat_map(|panel| &panel.bars).map(|bar| bar.ratio);
    let scale = LONGEST_BAR / ratios.fold(1.0, f64::max);
    let (mut svg, mut y) = (String::new(), TOP);
    for row in panels.chunks(COLUMNS) {
        for (column, panel) in row.iter().enumerate() {
            svg += &draw_panel(panel, MARGIN + column * PANEL_WIDTH, y, scale);
        }
        y += PANEL_GAP + BAR_STEP * row.iter().map(|panel| panel.bars.len()).max().unwrap_or(0);
    }
    include_str!("chart.svg")
        .replace("@WIDTH@", &(MARGIN + COLUMNS * PANEL_WIDTH).to_string())
        .replace("@HEIGHT@", &(y - MARGIN / 2).to_string())
        .replace("@PANELS@", &svg)
}

fn draw_panel(panel: &Panel, x: usize, y: usize, scale: f64) -> String {
    let mut svg = format!("<text class='corpus' x='{x}' y='{y}'>{}</text>\n", panel.title);
    for (place, Bar { name, ratio, speed }) in panel.bars.iter().enumerate() {
        let (left, top, width) = (x + NAME_WIDTH, y + 8 + place * BAR_STEP, ratio * scale);
        let speed = speed.map(|speed| format!(" · {speed:.0} MB/s")).unwrap_or_default();
        svg += &format!(
            "<g class='{name}' transform='translate({left} {top})'>\
             <text class='name' x='-6' y='10'>{name}</text>\
             <rect width='{width:.1}' height='12' rx='1'/>\
             <text x='{:.1}' y='10'>{ratio:.2}×{speed}</text></g>\n",
            width + 5.0,
        );
    }
    svg
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bars_are_in_proportion_across_panels() {
        let panel = |ratio| Panel { title: "", bars: vec![Bar { name: "", ratio, speed: None }] };
        let svg = draw(&[panel(4.0), panel(1.0)]);
        assert!(svg.contains("<rect width='130.0'") && svg.contains("<rect width='32.5'"), "{svg}");
    }
}
