//! Where each `Data` lies in the memory of a virtual machine.

use crate::host::FIRST_ADDRESS;
use crate::ir::prelude::*;
use crate::languages::machine::Global;

const ALIGNMENT: u32 = 16;
/// Contents that lie closer than this are stored as one piece, with zeros between.
const WIDEST_GAP: u32 = 64;

#[derive(Default)]
pub struct Statics {
    addresses: Map<Name, u32>,
    /// Counted from the first address, like the offsets below.
    pub size: u32,
    /// The stretches that do not start as zeros, each with its offset.
    pub contents: Vec<(u32, Vec<u8>)>,
}

impl Statics {
    /// The smallest come first, which keeps together what is used most.
    pub fn of(globals: &[Node<Global>]) -> Statics {
        let mut all: Vec<_> = globals
            .iter()
            .filter_map(|global| match &**global {
                Global::Data(name, size, start) => Some((*name, *size as u32, start)),
                _ => None,
            })
            .collect();
        all.sort_by_key(|&(_, size, start)| (start.is_empty(), size));
        let mut statics = Statics::default();
        for (name, size, start) in all {
            statics.addresses.insert(name, FIRST_ADDRESS as u32 + statics.size);
            match statics.contents.last_mut() {
                _ if start.is_empty() => {}
                Some((offset, bytes)) if statics.size - *offset - bytes.len() as u32 <= WIDEST_GAP => {
                    bytes.resize((statics.size - *offset) as usize, 0);
                    bytes.extend_from_slice(start);
                }
                _ => statics.contents.push((statics.size, start.to_vec())),
            }
            statics.size += size.max(1).next_multiple_of(ALIGNMENT);
        }
        statics
    }

    pub fn address(&self, data: Name) -> Option<Int> {
        self.addresses.get(&data).map(|&address| address.into())
    }
}
