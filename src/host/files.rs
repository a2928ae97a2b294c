//! Open files, by descriptor. `None` is a failure, which a program sees as -1.

use std::fs::{File, OpenOptions};
use std::io::{Read, Seek, SeekFrom, Write};
use std::path::PathBuf;

/// Those below are standard input, output and error.
const FIRST_DESCRIPTOR: i64 = 3;

#[derive(Default)]
pub struct Files(Vec<Option<File>>);

pub fn path(bytes: &[u8]) -> PathBuf {
    #[cfg(unix)]
    return <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into();
    #[cfg(not(unix))]
    return String::from_utf8_lossy(bytes).into_owned().into();
}

impl Files {
    pub fn open(&mut self, path: PathBuf, mode: i64) -> Option<i64> {
        let mut options = OpenOptions::new();
        match mode {
            0 => options.read(true),
            1 => options.read(true).write(true).create(true).truncate(true),
            2 => options.append(true),
            3 => options.read(true).write(true),
            _ => return None,
        };
        let file = options.open(path).ok()?;
        let free = self.0.iter().position(Option::is_none).unwrap_or_else(|| {
            self.0.push(None);
            self.0.len() - 1
        });
        self.0[free] = Some(file);
        Some(free as i64 + FIRST_DESCRIPTOR)
    }

    fn entry(&mut self, descriptor: i64) -> Option<&mut Option<File>> {
        self.0.get_mut(usize::try_from(descriptor - FIRST_DESCRIPTOR).ok()?)
    }

    fn file(&mut self, descriptor: i64) -> Option<&mut File> {
        self.entry(descriptor)?.as_mut()
    }

    pub fn close(&mut self, descriptor: i64) -> Option<i64> {
        self.entry(descriptor)?.take().map(|_| 0)
    }

    pub fn read(&mut self, descriptor: i64, buffer: &mut [u8]) -> Option<i64> {
        Some(self.file(descriptor)?.read(buffer).ok()? as i64)
    }

    pub fn write(&mut self, descriptor: i64, bytes: &[u8]) -> Option<i64> {
        let count = if descriptor == 2 { std::io::stderr().write(bytes) } else { self.file(descriptor)?.write(bytes) };
        Some(count.ok()? as i64)
    }

    pub fn seek(&mut self, descriptor: i64, offset: i64, whence: i64) -> Option<i64> {
        let place = match whence {
            0 => SeekFrom::Start(offset.try_into().ok()?),
            1 => SeekFrom::Current(offset),
            2 => SeekFrom::End(offset),
            _ => return None,
        };
        Some(self.file(descriptor)?.seek(place).ok()? as i64)
    }

    pub fn truncate(&mut self, descriptor: i64) -> Option<i64> {
        let file = self.file(descriptor)?;
        file.stream_position().and_then(|position| file.set_len(position)).ok().map(|()| 0)
    }
}
