//! Lays out a tree with its children in order, which a layout for graphs does not promise.

use super::{Link, Picture, Point, Shape};

const BETWEEN_SIBLINGS: i32 = 12;
const BETWEEN_LEVELS: i32 = 26;

pub const MOST_NODES: usize = 5000;

pub struct Branch {
    pub shape: Shape,
    /// The kind of the link from its parent.
    pub link: &'static str,
    pub children: Vec<Branch>,
}

/// For each level of a subtree, how far it reaches to the left and to the right of the root's middle.
type Outline = Vec<(i32, i32)>;

impl Branch {
    pub fn count(&self) -> usize {
        1 + self.children.iter().map(Branch::count).sum::<usize>()
    }

    /// Adds the tree to a picture from this top left corner, and gives its bottom right corner.
    pub fn draw(mut self, picture: &mut Picture, (left, top): Point) -> Point {
        let mut heights = Vec::new();
        let outline = self.pack(0, &mut heights);
        let (least, most) = outline.iter().fold((0, 0), |(least, most), level| (level.0.min(least), level.1.max(most)));
        self.place(picture, (left - least, top), &heights);
        (left + most - least, top + heights.iter().map(|height| height + BETWEEN_LEVELS).sum::<i32>())
    }

    /// Puts each subtree as close to its elder siblings as it can go. A child's `at.0` becomes its offset from here.
    fn pack(&mut self, depth: usize, heights: &mut Vec<i32>) -> Outline {
        heights.resize(heights.len().max(depth + 1), 0);
        heights[depth] = heights[depth].max(self.shape.size.1);
        let (mut below, mut offset) = (Outline::new(), 0);
        for child in &mut self.children {
            let outline = child.pack(depth + 1, heights);
            offset =
                below.iter().zip(&outline).map(|(elder, own)| elder.1 + BETWEEN_SIBLINGS - own.0).max().unwrap_or(0);
            child.shape.at.0 = offset;
            for (level, (left, right)) in outline.into_iter().enumerate() {
                match below.get_mut(level) {
                    Some(reach) => reach.1 = right + offset,
                    None => below.push((left + offset, right + offset)),
                }
            }
        }
        let (middle, half) = (offset / 2, self.shape.size.0 / 2);
        self.children.iter_mut().for_each(|child| child.shape.at.0 -= middle);
        [(-half, half)].into_iter().chain(below.iter().map(|(left, right)| (left - middle, right - middle))).collect()
    }

    fn place(mut self, picture: &mut Picture, (middle, top): Point, heights: &[i32]) {
        self.shape.at = (middle - self.shape.size.0 / 2, top);
        let bottom = self.shape.bottom();
        picture.shapes.push(self.shape);
        for child in self.children {
            let head = (middle + child.shape.at.0, top + heights[0] + BETWEEN_LEVELS);
            picture.links.push(Link { kind: child.link, points: vec![(middle, bottom), head] });
            child.place(picture, head, &heights[1..]);
        }
    }
}
