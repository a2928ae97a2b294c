fn main() -> std::process::ExitCode {
    nanoc::main()
}
