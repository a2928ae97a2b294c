//! The object program: a header record, text records, modification records and an end record, one to a line.

use super::MEMORY_BYTES;
use super::assembly::PROGRAM_NAME;

const BYTES_IN_A_RECORD: usize = 30;
const NAME_LENGTH: usize = 6;

#[derive(Default)]
pub struct ObjectProgram {
    pub(super) start: u32,
    pub(super) length: u32,
    /// Stretches of bytes, each with its address.
    pub(super) text: Vec<(u32, Vec<u8>)>,
    /// Where the fields of five half-bytes are that a loader must change if it moves the program.
    pub(super) modified: Vec<u32>,
    /// The address of the first instruction.
    pub(super) first: u32,
}

pub fn hexadecimal(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect()
}

/// What is left of a record. Blanks and `^` may stand between its fields, as they do in print.
struct Fields<'a>(&'a [u8]);

impl Fields<'_> {
    fn skip_separators(&mut self) {
        self.0 = &self.0[self.0.iter().take_while(|byte| b" \t\r^".contains(byte)).count()..];
    }

    fn is_empty(&mut self) -> bool {
        self.skip_separators();
        self.0.is_empty()
    }

    fn number(&mut self, digits: usize, what: &str) -> Result<u32, String> {
        self.skip_separators();
        let (field, rest) = self.0.split_at_checked(digits).ok_or_else(|| format!("the record ends before {what}"))?;
        self.0 = rest;
        let number = field.iter().try_fold(0, |number, &digit| Some(number << 4 | char::from(digit).to_digit(16)?));
        number.ok_or_else(|| format!("{what} is `{}`, not {digits} hexadecimal digits", field.escape_ascii()))
    }

    fn name(&mut self) -> Vec<u8> {
        self.skip_separators();
        let length = self.0.iter().take(NAME_LENGTH).take_while(|byte| !b" \t\r^".contains(byte)).count();
        self.0.split_off(..length).unwrap_or_default().to_vec()
    }
}

impl ObjectProgram {
    pub(super) fn put(&mut self, address: u32, bytes: &[u8]) {
        match self.text.last_mut() {
            Some((start, last)) if *start + last.len() as u32 == address => last.extend_from_slice(bytes),
            _ => self.text.push((address, bytes.to_vec())),
        }
    }

    pub fn records(&self) -> String {
        let mut records = format!("H{PROGRAM_NAME:<NAME_LENGTH$}{:06X}{:06X}\n", self.start, self.length);
        for (start, bytes) in &self.text {
            for (address, some) in (*start..).step_by(BYTES_IN_A_RECORD).zip(bytes.chunks(BYTES_IN_A_RECORD)) {
                records += &format!("T{address:06X}{:02X}{}\n", some.len(), hexadecimal(some));
            }
        }
        records.extend(self.modified.iter().map(|address| format!("M{address:06X}05\n")));
        records + &format!("E{:06X}\n", self.first)
    }

    /// Reads a program to be loaded where its header says, so that no modification changes anything.
    pub fn read(file: &[u8]) -> Result<ObjectProgram, String> {
        let mut object = ObjectProgram::default();
        let (mut name, mut has_ended) = (None, false);
        for (number, line) in (1..).zip(file.split(|&byte| byte == b'\n')) {
            let Some((&kind, rest)) = line.trim_ascii().split_first() else { continue };
            let mut fields = Fields(rest);
            let outcome = match (kind, &name) {
                _ if has_ended => Err("there is more after the end record; nanoc loads one control section".to_owned()),
                (b'H', None) => object.header(&mut fields).map(|found| name = Some(found)),
                (_, None) => Err("this is not an object program for SIC/XE, which starts with `H`".to_owned()),
                (b'T', _) => object.text_record(&mut fields),
                (b'M', Some(name)) => object.modification(&mut fields, name),
                (b'E', _) => object.end(&mut fields).map(|()| has_ended = true),
                (b'D', _) => continue,
                (b'R', _) => Err("the program refers to other control sections; link it first".to_owned()),
                _ => Err(format!("expected a T, M or E record, not `{}`", kind.escape_ascii())),
            };
            let ended = |()| fields.is_empty().then_some(()).ok_or_else(|| "the record is too long".to_owned());
            outcome.and_then(ended).map_err(|why| format!("line {number}: {why}"))?;
        }
        match (name, has_ended) {
            (None, _) => Err("the file is empty".to_owned()),
            (_, false) => Err("the object program has no end record".to_owned()),
            _ => Ok(object),
        }
    }

    /// Gives the program's name.
    fn header(&mut self, fields: &mut Fields) -> Result<Vec<u8>, String> {
        let is_nameless = fields.0.starts_with(&[b' '; NAME_LENGTH]);
        let name = if is_nameless { Vec::new() } else { fields.name() };
        (self.start, self.length) = (fields.number(6, "the starting address")?, fields.number(6, "the length")?);
        let fits = self.start + self.length <= MEMORY_BYTES;
        fits.then_some(name).ok_or_else(|| format!("the program does not fit the memory's {MEMORY_BYTES} bytes"))
    }

    fn text_record(&mut self, fields: &mut Fields) -> Result<(), String> {
        let (address, length) = (fields.number(6, "the address")?, fields.number(2, "the length")?);
        let bytes = (1..=length).map(|nth| fields.number(2, &format!("byte {nth} of {length}")).map(|byte| byte as u8));
        let bytes: Vec<u8> = bytes.collect::<Result<_, _>>()?;
        self.require_inside(address, length).map(|()| self.put(address, &bytes))
    }

    fn modification(&self, fields: &mut Fields, own_name: &[u8]) -> Result<(), String> {
        let (address, half_bytes) = (fields.number(6, "the address")?, fields.number(2, "the length")?);
        if !(1..=6).contains(&half_bytes) {
            return Err(format!("a field cannot have {half_bytes} half-bytes"));
        }
        if !fields.is_empty() && (fields.0.split_off_first() != Some(&b'+') || fields.name() != own_name) {
            return Err("the modification needs another control section; link the program first".to_owned());
        }
        // Beck counts this address from the program's start, and some assemblers from 0.
        let length = half_bytes.div_ceil(2);
        self.require_inside(self.start + address, length).or_else(|_| self.require_inside(address, length))
    }

    fn end(&mut self, fields: &mut Fields) -> Result<(), String> {
        self.first =
            if fields.is_empty() { self.start } else { fields.number(6, "the first instruction's address")? };
        self.require_inside(self.first, 1)
    }

    fn require_inside(&self, address: u32, length: u32) -> Result<(), String> {
        let (start, end) = (self.start, self.start + self.length);
        let outside = || format!("the record at {address:06X} reaches outside the program, {start:06X} to {end:06X}");
        (start <= address && address + length <= end).then_some(()).ok_or_else(outside)
    }
}
