//! The syntax tree: a picture for each routine, and one for what is round them.

use super::tree_layout::{Branch, MOST_NODES};
use super::{Picture, Row, Shape};
use crate::explorer::sources::Sources;
use crate::ir::prelude::*;

/// Forms whose first field reads best as a part of their name.
const QUALIFIED: [&str; 3] = ["Binary", "Unary", "Literal"];

pub fn syntax_trees(program: &Sexp, function: Option<&str>, sources: &Sources) -> Vec<Picture> {
    let mut trees = Trees { sources, routines: Vec::new() };
    let outside = trees.branches(program).into_iter().map(|root| ("the program".to_owned(), root)).collect();
    let mut all: Vec<(String, Branch)> = [outside, trees.routines].into_iter().flatten().collect();
    // Later passes put a class or an outer routine before the name.
    let is_asked = |title: &str| function.is_some_and(|name| name.split('.').any(|part| part == title));
    if all.iter().any(|(title, _)| is_asked(title)) {
        all.retain(|(title, _)| is_asked(title));
    }
    let draw = |(title, root): (String, Branch)| {
        if root.count() > MOST_NODES {
            return Picture::too_large(title, MOST_NODES, "nodes");
        }
        let mut picture = Picture::titled(title);
        root.draw(&mut picture, (0, 0));
        picture
    };
    all.into_iter().map(draw).collect()
}

struct Trees<'a> {
    sources: &'a Sources,
    routines: Vec<(String, Branch)>,
}

impl Trees<'_> {
    /// A list that is not a form gives its items.
    fn branches(&mut self, sexp: &Sexp) -> Vec<Branch> {
        let line = self.sources.line(sexp.span);
        let branch = |kind, text: &str, children| Branch {
            shape: Shape::new(kind, vec![Row::new(text, "", line)]),
            link: "branch",
            children,
        };
        let Some((head, fields)) = sexp.as_form() else {
            return match sexp.as_list() {
                Some(items) => self.all(items),
                None => vec![branch("leaf", &sexp.to_string(), Vec::new())],
            };
        };
        let (label, fields) = match fields {
            [first, rest @ ..] if QUALIFIED.contains(&head) => (format!("{head} {first}"), rest),
            _ => (head.to_owned(), fields),
        };
        let children = self.all(fields);
        match fields.iter().find_map(Sexp::as_name).filter(|_| ["Func", "Method"].contains(&head)) {
            Some(name) => {
                self.routines.push((name.to_string(), branch("node", &label, children)));
                vec![branch("node elsewhere", &format!("{label} {name} …"), Vec::new())]
            }
            None => vec![branch("node", &label, children)],
        }
    }

    fn all(&mut self, items: &[Sexp]) -> Vec<Branch> {
        items.iter().flat_map(|item| self.branches(item)).collect()
    }
}
