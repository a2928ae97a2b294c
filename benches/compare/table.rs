//! Figures as a Markdown table, with geometric means.

use std::fmt;

use crate::programs::Program;

/// `None` stands for a figure whose peer is missing.
pub type Figures = Vec<Option<f64>>;

pub struct Table {
    pub title: &'static str,
    headings: Vec<String>,
    rows: Vec<(String, Figures)>,
}

impl Table {
    pub fn new(title: &'static str, headings: &[&str]) -> Table {
        Table { title, headings: headings.iter().map(|&heading| heading.to_owned()).collect(), rows: Vec::new() }
    }

    pub fn add(&mut self, name: &str, figures: Figures) {
        self.rows.push((name.to_owned(), figures));
    }

    /// Adds a row for each program, then the means of the kernels and of all.
    pub fn of_programs<'a>(
        mut self,
        programs: impl IntoIterator<Item = &'a Program>,
        mut measure: impl FnMut(&Program) -> crate::Result<Figures>,
    ) -> crate::Result<Table> {
        let (mut kernels, mut all) = (Vec::new(), Vec::new());
        for program in programs {
            let figures = measure(program)?;
            self.add(&program.name, figures.clone());
            if program.is_kernel() {
                kernels.push(figures.clone());
            }
            all.push(figures);
        }
        if kernels.len() < all.len() {
            self.add_mean(&format!("**mean of the {} kernels**", kernels.len()), &kernels);
        }
        self.add_mean(&format!("**mean of all {}**", all.len()), &all);
        Ok(self)
    }

    fn add_mean(&mut self, name: &str, rows: &[Figures]) {
        let mean = |column: usize| {
            let logarithms: Option<f64> = rows.iter().map(|row| row[column].map(f64::ln)).sum();
            Some((logarithms? / rows.len() as f64).exp())
        };
        if rows.len() > 1 {
            self.add(name, (0..rows[0].len()).map(mean).collect());
        }
    }
}

fn cell(figure: Option<f64>) -> String {
    match figure {
        None => "skipped".to_owned(),
        Some(figure) if figure >= 100.0 => format!("{figure:.0}"),
        Some(figure) if figure >= 10.0 => format!("{figure:.1}"),
        Some(figure) => format!("{figure:.2}"),
    }
}

impl fmt::Display for Table {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "| program | {} |\n|---|{}", self.headings.join(" | "), "--:|".repeat(self.headings.len()))?;
        for (name, figures) in &self.rows {
            let cells: Vec<String> = figures.iter().copied().map(cell).collect();
            write!(out, "\n| {name} | {} |", cells.join(" | "))?;
        }
        Ok(())
    }
}
