//! Results as Markdown, printed a row at a time.

use crate::Times;

/// A table of speeds: a column for each contestant, with MB/s and the ratio to a baseline.
#[derive(Clone, Debug)]
pub struct Table {
    contestants: Vec<String>,
    baseline: String,
}

impl Table {
    /// Prints the header. `corner` is the heading of the rows' labels.
    pub fn start(corner: &str, contestants: &[&str], baseline: &str) -> Table {
        print_header(&[&[corner], contestants].concat());
        let contestants = contestants.iter().map(|&name| name.to_owned()).collect();
        Table { contestants, baseline: baseline.to_owned() }
    }

    /// Prints the speeds of a race in which each job read that many bytes.
    pub fn row(&self, label: &str, bytes: usize, times: &Times) {
        self.print(label, |name| {
            let speed = times.megabytes_per_second(name, bytes)?;
            Some(match times.ratio(name, &self.baseline) {
                Some(ratio) if name != self.baseline => format!("{speed:.0} ({ratio:.2}×)"),
                _ => format!("{speed:.0}"),
            })
        });
    }

    /// Prints the geometric mean of the ratios, for each contestant that ran in all the races.
    pub fn mean_row(&self, label: &str, races: &[&Times]) {
        self.print(label, |name| {
            let ratios = races.iter().map(|times| times.ratio(name, &self.baseline));
            let mean = geometric_mean(&ratios.collect::<Option<Vec<_>>>()?)?;
            Some(format!("{mean:.2}×"))
        });
    }

    fn print(&self, label: &str, cell: impl Fn(&str) -> Option<String>) {
        let mut cells = vec![label.to_owned()];
        cells.extend(self.contestants.iter().map(|name| cell(name).unwrap_or_default()));
        print_row(&cells);
    }
}

/// The geometric mean, or `None` of no values.
pub fn geometric_mean(values: &[f64]) -> Option<f64> {
    let logarithms: f64 = values.iter().map(|value| value.ln()).sum();
    (!values.is_empty()).then(|| (logarithms / values.len() as f64).exp())
}

const LABEL_WIDTH: usize = 28;
const CELL_WIDTH: usize = 14;

/// Prints the header of a table whose first column has labels and whose others have figures.
pub fn print_header(headings: &[&str]) {
    print_row(headings);
    let mut rules = vec![format!("{:->CELL_WIDTH$}", ':'); headings.len().max(1)];
    rules[0] = "-".repeat(LABEL_WIDTH);
    print_row(&rules);
}

/// Prints one row of such a table.
pub fn print_row(cells: &[impl AsRef<str>]) {
    for (column, cell) in cells.iter().map(AsRef::as_ref).enumerate() {
        match column {
            0 => print!("| {cell:<LABEL_WIDTH$} "),
            _ => print!("| {cell:>CELL_WIDTH$} "),
        }
    }
    println!("|");
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_geometric_mean_of_two_and_eight_is_four() {
        assert!((super::geometric_mean(&[2.0, 8.0]).unwrap() - 4.0).abs() < 1e-12);
        assert_eq!(super::geometric_mean(&[]), None);
    }
}
