use super::{Reader, mutated};

/// Some of the changed inputs must be accepted and some refused, or the changes have shown nothing.
fn survives(reader: Reader, count: u64) {
    let (seeds, mut accepted) = (stacker::grow(1 << 28, || crate::parallel::alone(|| reader.seeds())), 0);
    for number in 0..count {
        let input = mutated(&seeds[number as usize * 7919 % seeds.len()], reader.takes_text(), number);
        let outcome = std::panic::catch_unwind(|| reader.read(&input));
        accepted += u64::from(outcome.unwrap_or_else(|_| panic!("on this:\n{}", String::from_utf8_lossy(&input))));
    }
    assert!((count / 20..count).contains(&accepted), "{accepted} of {count} were accepted");
}

#[test]
fn changed_sources() {
    for reader in [Reader::While, Reader::Calc, Reader::Fun, Reader::Pascal, Reader::Java] {
        survives(reader, 40);
    }
}

#[test]
fn changed_rules() {
    survives(Reader::Rules, 60);
}

#[test]
fn changed_dumps() {
    survives(Reader::Dump, 200);
}

#[test]
fn changed_images_and_objects() {
    for reader in [Reader::Image, Reader::Object, Reader::Sicxe, Reader::Jouette] {
        survives(reader, 300);
    }
}
