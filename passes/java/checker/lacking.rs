//! What to say of the parts of the JDK that the library lacks.

use crate::passes::java::library::{home, simple_names};

const JDK_PACKAGES: &str = "applet awt beans io lang math net nio rmi security sql text time util";

/// Classes that courses reach, and what they are part of.
const LEFT_OUT: [(&str, &str); 7] = [
    ("collections", "ArrayList LinkedList List Map HashMap TreeMap Set HashSet TreeSet Stack Queue Vector Iterator"),
    ("files", "File FileReader FileWriter FileInputStream FileOutputStream PrintWriter RandomAccessFile Files Paths"),
    ("threads", "Thread Runnable"),
    ("regular expressions", "Pattern Matcher"),
    ("dates", "Date Calendar GregorianCalendar LocalDate LocalTime LocalDateTime"),
    ("generics", "Comparable Comparator Iterable"),
    ("reflection", "Class"),
];

/// What is wrong with an import that is plainly meant for the JDK, but names nothing in it.
pub fn misspelling(import: &str) -> Option<String> {
    let mut words = import.strip_prefix("java.")?.split('.');
    let (package, rest) = (words.next()?, words.collect::<Vec<_>>());
    let namesake = |simple: &str| simple_names().find(|known| known.eq_ignore_ascii_case(simple));
    match rest[..] {
        _ if !JDK_PACKAGES.split(' ').any(|known| known == package) => {
            Some(format!("Java has no package `java.{package}`"))
        }
        [] => Some(format!("`{import}` is a package; `{import}.*` imports its classes")),
        [simple] if let Some(class) = namesake(simple) => Some(format!(
            "Java has no class `{import}`; did you mean `{}.{class}`?",
            home(class).unwrap_or("java.lang")
        )),
        _ => None,
    }
}

pub fn left_out(simple: &str) -> Option<&'static str> {
    LEFT_OUT.iter().find(|(_, classes)| classes.split(' ').any(|class| class == simple)).map(|(topic, _)| *topic)
}

/// For a final method of `Object` that the library lacks, what it is part of.
pub fn left_out_of_object(method: &str) -> Option<&'static str> {
    match method {
        "getClass" => Some("reflection"),
        "wait" | "notify" | "notifyAll" => Some("threads"),
        _ => None,
    }
}
