//! A list of blocks for each block, all in one allocation.

use std::ops::Index;

pub struct Lists {
    /// Where each list starts in `items`, and where the last one ends.
    starts: Vec<u32>,
    items: Vec<usize>,
}

impl Lists {
    /// `count` lists, from pairs of a list's number and an item. Items keep their order.
    pub fn grouped(count: usize, pairs: impl Iterator<Item = (usize, usize)> + Clone) -> Lists {
        // A list's start is kept one place on, and is moved up to the next list's as the items go in.
        let mut starts = vec![0; count + 2];
        pairs.clone().for_each(|(list, _)| starts[list + 2] += 1);
        (2..count + 2).for_each(|list| starts[list] += starts[list - 1]);
        let mut items = vec![0; starts.pop().unwrap_or(0) as usize];
        pairs.for_each(|(list, item)| {
            items[starts[list + 1] as usize] = item;
            starts[list + 1] += 1;
        });
        Lists { starts, items }
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }
}

impl<L: IntoIterator<Item = usize>> FromIterator<L> for Lists {
    fn from_iter<I: IntoIterator<Item = L>>(lists: I) -> Lists {
        let lists = lists.into_iter();
        let count = lists.size_hint().0;
        let (mut starts, mut items) = (Vec::with_capacity(count + 1), Vec::with_capacity(2 * count));
        starts.push(0);
        for list in lists {
            list.into_iter().for_each(|item| items.push(item));
            starts.push(items.len() as u32);
        }
        Lists { starts, items }
    }
}

impl Index<usize> for Lists {
    type Output = [usize];

    fn index(&self, list: usize) -> &[usize] {
        &self.items[self.starts[list] as usize..self.starts[list + 1] as usize]
    }
}
