//! Files, arguments and the clock, which a program needs a folder of its own to try.

use crate::scratch::{Scratch, runnable};

/// Writes to the file that its argument names, changes it in each mode, and prints what each step gave.
pub const FILES: &str = r#"(nanoc-ir 1 (language Tree))
(Program main ((Data path 64 "") (Data other 16 "moved") (Data words 16 "abcdefgh") (Data buffer 64 ""))
  (Func failed ((Var result i32)) void () (Do rt-write-line (lt result 0)))
  (Func main () void ((Var file i32) (Var count i32))
    (Seq
      (Do rt-write-line (Call sys-argument-count))
      (Do rt-write-line (Call sys-argument 1 (Address path) 63))
      (Do failed (Call sys-argument 2 (Address buffer) 63))
      (Do failed (Call sys-open (Address path) 0))
      (Do failed (Call sys-open (Address path) 2))
      (Set file (Call sys-open (Address path) 1))
      (Do rt-write-line (Call sys-write-file file (Address words) 8))
      (Do rt-write-line (to-i32.i64 (Call sys-seek file -3.i64 1)))
      (Do failed (Call sys-truncate file))
      (Do sys-close file)
      (Do failed (Call sys-read-file file (Address buffer) 1))
      (Set file (Call sys-open (Address path) 2))
      (Do rt-write-line (Call sys-write-file file (Address words) 2))
      (Do sys-close file)
      (Do failed (Call sys-rename (Address path) (Address other)))
      (Set file (Call sys-open (Address other) 3))
      (Do rt-write-line (to-i32.i64 (Call sys-seek file 0.i64 2)))
      (Do rt-write-line (to-i32.i64 (Call sys-seek file 1.i64 0)))
      (Set count (Call sys-read-file file (Address buffer) 64))
      (Do rt-write-line (Call sys-read-file file (Address buffer) 64))
      (Do sys-close file)
      (Do failed (Call sys-remove (Address other)))
      (Do failed (Call sys-remove (Address other)))
      (Do sys-sleep 1)
      (Do rt-write-line (gt.i64 (Call sys-clock) 1000000000000.i64))
      (Do rt-write-line (Call sys-key 0))
      (Do rt-flush)
      (Set count (Call sys-write-file 1 (Address buffer) count)))))"#;

#[test]
fn files_and_arguments_work_on_every_target() {
    let scratch = Scratch::with(&[("p.ir", FILES)]);
    for target in runnable(&["x86-64", "aarch64", "interp", "svm", "jvm"]) {
        let printed = scratch.nanoc(&format!("run p.ir --target={target} -- notes.txt")).ok();
        assert_eq!(printed.replace('\n', " "), "1 9 1 1 1 8 5 0 1 2 0 7 1 0 0 1 1 -2 bcdeab", "{target}");
    }
}
