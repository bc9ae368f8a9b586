fn main() -> std::process::ExitCode {
    ibfd_pipeline::main()
}
