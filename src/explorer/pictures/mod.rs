//! Pictures as boxes of text and the lines between them, laid out here so that the page only has to draw them.

mod egraph;
mod flow;
mod graph_layout;
mod syntax;
mod tiles;
mod tree_layout;

use serde::Serialize;

pub use egraph::egraphs;
pub use flow::flow_graphs;
pub use syntax::syntax_trees;
pub use tiles::covers;

use super::sources::Line;

/// In pixels, for the font that `page.css` gives pictures. `pictures.js` has the last two as well.
const LETTER_WIDTH: i32 = 8;
const ROW_HEIGHT: i32 = 18;
const PADDING: i32 = 6;

/// Longer rows are cut.
const MOST_LETTERS: usize = 64;

#[derive(Default, Serialize)]
pub struct Pictures {
    pub tree: Vec<Picture>,
    pub flow: Vec<Picture>,
    pub egraph: Vec<Picture>,
    pub tiles: Vec<Picture>,
}

#[derive(Default, Serialize)]
pub struct Picture {
    title: String,
    shapes: Vec<Shape>,
    links: Vec<Link>,
}

type Point = (i32, i32);

/// A box, placed by its top left corner. A `kind`, here and below, is a class in `page.css`.
#[derive(Serialize)]
struct Shape {
    kind: &'static str,
    at: Point,
    size: Point,
    rows: Vec<Row>,
}

/// A text, its kind, and the source line that it comes from.
#[derive(Serialize)]
struct Row(String, &'static str, Option<Line>);

#[derive(Serialize)]
struct Link {
    kind: &'static str,
    points: Vec<Point>,
}

impl Picture {
    fn titled(title: impl ToString) -> Picture {
        Picture { title: title.to_string(), ..Picture::default() }
    }

    fn too_large(title: impl ToString, limit: usize, things: &str) -> Picture {
        let note = Row::new(&format!("Too large to draw: it has more than {limit} {things}."), "", None);
        Picture { shapes: vec![Shape::new("caption", vec![note])], ..Picture::titled(title) }
    }
}

impl Shape {
    fn new(kind: &'static str, rows: Vec<Row>) -> Shape {
        let letters = rows.iter().map(|row| row.0.chars().count()).max().unwrap_or(0);
        let size = (letters as i32 * LETTER_WIDTH + 2 * PADDING, rows.len() as i32 * ROW_HEIGHT + PADDING);
        Shape { kind, at: (0, 0), size, rows }
    }

    fn bottom(&self) -> i32 {
        self.at.1 + self.size.1
    }
}

impl Row {
    fn new(text: &str, kind: &'static str, line: Option<Line>) -> Row {
        let cut = text.char_indices().nth(MOST_LETTERS).map(|(end, _)| format!("{}…", &text[..end]));
        Row(cut.unwrap_or_else(|| text.to_owned()), kind, line)
    }
}
