//! Writing a file so that it appears whole or not at all.

use std::io::Write;
use std::path::Path;

/// A device or a pipe is written as it is.
pub fn write(path: &Path, bytes: &[u8], is_executable: bool) -> std::io::Result<()> {
    if path.metadata().is_ok_and(|existing| !existing.is_file()) {
        return std::fs::write(path, bytes);
    }
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(if is_executable { 0o777 } else { 0o666 }));
    let mut file = builder.tempfile_in(path.parent().unwrap_or(Path::new(".")))?;
    // Through the file itself, so that an error does not name the temporary one.
    file.as_file_mut().write_all(bytes)?;
    file.persist(path).map(drop).map_err(|failure| failure.error)
}
