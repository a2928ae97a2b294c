//! An image is the instruction bytes from address 0, then a trailer that the course's machine never reaches.
//!
//! The trailer is `Tables` and `Data` in postcard's encoding, their length in four little-endian bytes, the first eight
//! bytes of the SHA-256 of all that comes before, `nanoc-svm`, and a version byte. Version 2 has no checksum, and
//! version 1 no `Data` either. A file without a trailer is taken as bare code, such as another compiler's.

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::opcode::Instruction;
use crate::limits::MOST_ARRAY_ELEMENTS;

const MAGIC: &[u8] = b"nanoc-svm";
const VERSION: u8 = 3;

#[derive(Default, Serialize, Deserialize)]
pub struct Tables {
    /// From each of these addresses on, the source line; 0 in the run-time library.
    pub lines: Vec<(u32, u32)>,
    pub texts: Vec<Vec<u8>>,
    /// An element of 64 bits counts twice.
    pub array_lengths: Vec<u32>,
}

/// The memory that a program starts with.
#[derive(Default, Serialize, Deserialize)]
pub struct Data {
    pub size: u32,
    /// The stretches that are not zeros, each with its distance from the first address.
    pub contents: Vec<(u32, Vec<u8>)>,
}

pub struct Image {
    pub code: Vec<u8>,
    pub tables: Tables,
    pub data: Data,
}

fn checksum(contents: &[u8]) -> [u8; 8] {
    let digest = Sha256::digest(contents);
    std::array::from_fn(|index| digest[index])
}

impl Image {
    pub fn to_bytes(&self) -> Vec<u8> {
        let contents = self.contents();
        [&contents, &checksum(&contents)[..], MAGIC, &[VERSION]].concat()
    }

    /// As version 2, in which damage reaches the machine.
    #[cfg(any(fuzzing, clippy))]
    pub fn without_checksum(&self) -> Vec<u8> {
        [&self.contents(), MAGIC, &[2]].concat()
    }

    fn contents(&self) -> Vec<u8> {
        let tables =
            postcard::to_allocvec(&(&self.tables, &self.data)).expect("lists of numbers can always be encoded");
        [&self.code, &tables, &(tables.len() as u32).to_le_bytes()[..]].concat()
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Image, String> {
        let Some((rest, version)) =
            bytes.split_last().and_then(|(version, rest)| Some((rest.strip_suffix(MAGIC)?, *version)))
        else {
            return Ok(Image { code: bytes.to_vec(), tables: Tables::default(), data: Data::default() });
        };
        if !(1..=VERSION).contains(&version) {
            return Err(format!("this nanoc runs images up to version {VERSION}, not {version}"));
        }
        let split = || {
            let checked = || rest.split_last_chunk().filter(|(contents, sum)| checksum(contents) == **sum);
            let rest = if version < 3 { rest } else { checked()?.0 };
            let (rest, length) = rest.split_last_chunk()?;
            let (code, tables) = rest.split_at(rest.len().checked_sub(u32::from_le_bytes(*length) as usize)?);
            let (tables, data): (Tables, _) = postcard::take_from_bytes(tables).ok()?;
            let data = if version == 1 { Data::default() } else { postcard::from_bytes(data).ok()? };
            let elements: i64 = tables.array_lengths.iter().copied().map(i64::from).sum();
            (elements <= 2 * MOST_ARRAY_ELEMENTS).then(|| Image { code: code.to_vec(), tables, data })
        };
        split().ok_or_else(|| "the image is damaged".to_owned())
    }

    pub fn line_at(&self, address: usize) -> u32 {
        let lines = &self.tables.lines;
        lines[..lines.partition_point(|&(start, _)| start as usize <= address)].last().map_or(0, |&(_, line)| line)
    }

    pub fn listing(&self) -> String {
        let (mut text, mut address) = (String::new(), 0);
        while address < self.code.len() {
            let instruction = Instruction::decode(&self.code[address..]);
            text += &format!("{address:6}: {}\n", instruction.map_or("???     ".to_owned(), |known| known.to_string()));
            address += instruction.map_or(1, Instruction::length);
        }
        text
    }
}
