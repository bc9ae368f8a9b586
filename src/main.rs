//! The `ibfd-pipeline` command. All of it is in the library.

fn main() -> std::process::ExitCode {
    ibfd_pipeline::main()
}
