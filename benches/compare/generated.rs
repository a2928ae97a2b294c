//! Pascal programs of any length, with their input and expected output.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

const MODULUS: usize = 10_007;
const SEED: usize = 42;

/// A loop, branches and array accesses, whose constants differ from one paragraph to the next.
struct Paragraph {
    factor: usize,
    addend: usize,
    offset: usize,
}

/// The program's variables.
struct State {
    a: usize,
    b: usize,
    total: usize,
    table: [usize; 64],
}

impl Paragraph {
    const LINES: usize = 10;

    fn numbered(number: usize) -> Paragraph {
        Paragraph { factor: 2 + number % 97, addend: 1 + number % 9973, offset: number % 59 }
    }

    fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let Paragraph { factor, addend, offset } = self;
        writeln!(
            out,
            "  a := (a * {factor} + b + {addend}) mod {MODULUS};
  if a > b then
    b := (b + table[a mod 64]) mod {MODULUS}
  else
    table[b mod 64] := a + {addend};
  for i := 0 to a mod 4 do begin
    table[i + {offset}] := table[i + {offset}] div 2 + b;
    b := abs(b - i * {factor})
  end;
  if odd(a + b) then total := total + a;"
        )
    }

    fn run(&self, State { a, b, total, table }: &mut State) {
        *a = (*a * self.factor + *b + self.addend) % MODULUS;
        if a > b {
            *b = (*b + table[*a % 64]) % MODULUS;
        } else {
            table[*b % 64] = *a + self.addend;
        }
        for i in 0..=*a % 4 {
            table[i + self.offset] = table[i + self.offset] / 2 + *b;
            *b = b.abs_diff(i * self.factor);
        }
        *total += (*a + *b) % 2 * *a;
    }
}

#[derive(Clone, Copy)]
pub enum Shape {
    ManyProcedures,
    OneProcedure,
}

impl Shape {
    /// Writes a program of about that many lines into `folder`, and gives its path.
    pub fn write(self, lines: usize, folder: &Path) -> io::Result<PathBuf> {
        // A procedure has four lines besides its paragraphs, and one that calls it.
        let (procedures, paragraphs) = match self {
            Shape::ManyProcedures => (lines / (2 * Paragraph::LINES + 5), 2),
            Shape::OneProcedure => (1, lines / Paragraph::LINES),
        };
        let path = folder.join("generated.pas");
        let mut out = BufWriter::new(File::create(&path)?);
        let mut state = State { a: SEED, b: 0, total: 0, table: [0; 64] };

        writeln!(out, "program generated(input, output);")?;
        writeln!(out, "var a, b, k, total: integer; table: array [0..63] of integer;")?;
        for procedure in 0..procedures {
            writeln!(out, "procedure p{procedure};\nvar i: integer;\nbegin")?;
            for paragraph in (procedure * paragraphs..).take(paragraphs).map(Paragraph::numbered) {
                paragraph.write(&mut out)?;
                paragraph.run(&mut state);
            }
            writeln!(out, "end;")?;
        }
        writeln!(out, "begin\n  for k := 0 to 63 do table[k] := 0;\n  read(a);\n  b := 0;\n  total := 0;")?;
        for procedure in 0..procedures {
            writeln!(out, "  p{procedure};")?;
        }
        writeln!(out, "  writeln(total:1)\nend.")?;
        out.flush()?;

        fs::write(path.with_extension("in"), format!("{SEED}\n"))?;
        fs::write(path.with_extension("out"), format!("{}\n", state.total))?;
        Ok(path)
    }
}
