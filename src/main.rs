//! The `voussoir` command.

use std::fs::File;
use std::io::{self, Read, Write};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, Parser, Subcommand};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// Past the reader's limit, so that it can refuse a file without all of it being loaded.
const MAX_BYTES_READ: u64 = 65 << 20;
/// The progress bar counts in whole steps.
const PROGRESS_STEPS: u64 = 1000;
const EXIT_NO_VERDICT: u8 = 1;
const EXIT_BAD_INPUT: u8 = 2;

/// Limit analysis and homogenization of masonry structures.
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 for any verdict, 2 for bad input, 1 if no verdict was reached."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Answer the question in a document
    Analyze {
        /// A JSON document, or - for standard input
        file: PathBuf,
        /// Print the whole result as JSON, instead of a summary
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        files: OutputFiles,
    },
    /// Print a document made from a DXF drawing, a mesh (OBJ, STL, PLY or COMPAS), or a table of blocks
    Import {
        /// The file, or - for standard input
        file: PathBuf,
        #[command(flatten)]
        flags: ImportFlags,
    },
    /// List the examples, or print one as a document
    Example {
        /// The example to print
        name: Option<String>,
    },
    /// Print a document with its template written out as blocks and loads
    Expand {
        /// A JSON document, or - for standard input
        file: PathBuf,
    },
}

#[derive(Args)]
struct OutputFiles {
    /// Also draw all of the result's figures to this file
    #[arg(long, value_name = "OUT")]
    svg: Option<PathBuf>,
    /// Also write the first table to this file, or every table to this folder if it exists or ends in /
    #[arg(long, value_name = "OUT")]
    csv: Option<PathBuf>,
    /// Also write the first drawing to this file, as DXF
    #[arg(long, value_name = "OUT")]
    dxf: Option<PathBuf>,
    /// Also write a calculation report to this file, as HTML to print
    #[arg(long, value_name = "OUT")]
    report: Option<PathBuf>,
    /// Also write a result in 3D to this file, for ParaView
    #[arg(long, value_name = "OUT")]
    vtk: Option<PathBuf>,
}

#[derive(Args)]
struct ImportFlags {
    /// Apply what the page's preview proposes: the layers, closed joints, and ground under every foot
    #[arg(long)]
    tidy: bool,
    /// Take only this layer of a DXF file. May be repeated
    #[arg(long, value_name = "NAME")]
    layer: Vec<String>,
    /// Leave out this layer. May be repeated
    #[arg(long, value_name = "NAME")]
    skip_layer: Vec<String>,
    /// The unit that the drawing is in, whatever the file says
    #[arg(long, value_name = "UNIT", value_parser = ["m", "cm", "mm", "ft", "in"])]
    length_unit: Option<String>,
    /// Put ground under every foot, if nothing is a support. With --tidy, also if something is
    #[arg(long)]
    ground: bool,
    /// Close gaps and overlaps up to this length, in the drawing's unit
    #[arg(long, value_name = "LENGTH")]
    close_gaps: Option<f64>,
    /// Make the block with this id a support. May be repeated
    #[arg(long, value_name = "ID")]
    support: Vec<String>,
    /// The axis that is up [default: z for a mesh, and found for a drawing]
    #[arg(long, value_name = "AXIS", value_parser = ["y", "z"])]
    up: Option<String>,
    /// Read a table of displacement and traction, and print a joint test with that measured curve
    #[arg(long)]
    curve: bool,
}

impl From<ImportFlags> for voussoir::ImportOptions {
    fn from(flags: ImportFlags) -> Self {
        let mut options = Self::default();
        options.tidy = flags.tidy;
        options.layers = flags.layer;
        options.skip_layers = flags.skip_layer;
        options.length_unit = flags.length_unit;
        options.ground = flags.ground;
        options.close_gaps = flags.close_gaps;
        options.supports = flags.support;
        options.up = flags.up;
        options.curve = flags.curve;
        options
    }
}

enum Failure {
    BadInput(String),
    NoVerdict(String),
}

impl Failure {
    fn bad_input(message: &str) -> Self {
        Self::BadInput(message.to_owned())
    }
}

impl From<voussoir::Error> for Failure {
    fn from(error: voussoir::Error) -> Self {
        match error {
            voussoir::Error::Input { .. } => Self::BadInput(error.to_string()),
            _ => Self::NoVerdict(error.to_string()),
        }
    }
}

fn main() -> ExitCode {
    let outcome = run(Arguments::parse().command).and_then(|output| print(&output));
    let (status, message) = match outcome {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::BadInput(message)) => (EXIT_BAD_INPUT, message),
        Err(Failure::NoVerdict(message)) => (EXIT_NO_VERDICT, message),
    };
    eprintln!("error: {message}");
    ExitCode::from(status)
}

/// What to print on standard output.
fn run(command: Command) -> Result<String, Failure> {
    match command {
        Command::Analyze { file, json, files } => {
            let report = analyze(&read(&file)?)?;
            write_files(&report, &files)?;
            if json {
                json_line(&report)
            } else {
                Ok(report.to_string())
            }
        }
        Command::Import { file, flags } => {
            let imported = voussoir::import(read(&file)?, &flags.into())?;
            for warning in &imported.warnings {
                eprintln!("note: {warning}");
            }
            Ok(imported.document)
        }
        Command::Example { name } => Ok(voussoir::print_example(name.as_deref())?),
        Command::Expand { file } => Ok(voussoir::expand(read(&file)?)?),
    }
}

fn json_line(report: &voussoir::Report) -> Result<String, Failure> {
    match serde_json::to_string(report) {
        Ok(text) => Ok(text + "\n"),
        Err(error) => Err(Failure::NoVerdict(error.to_string())),
    }
}

fn write_files(report: &voussoir::Report, files: &OutputFiles) -> Result<(), Failure> {
    if let Some(path) = &files.svg {
        write(path, &report.to_svg())?;
    }
    if let Some(path) = &files.csv {
        write_tables(path, &report.to_csv())?;
    }
    if let Some(path) = &files.dxf {
        let refusal = "this result has no plane drawing; leave out --dxf";
        let dxf = report.to_dxf().ok_or_else(|| Failure::bad_input(refusal))?;
        write(path, &dxf)?;
    }
    if let Some(path) = &files.vtk {
        let refusal = "only a result in 3D can be written as VTK; leave out --vtk";
        let vtk = report.to_vtk().ok_or_else(|| Failure::bad_input(refusal))?;
        write(path, &vtk)?;
    }
    if let Some(path) = &files.report {
        write(path, &report.to_html())?;
    }
    Ok(())
}

/// Shows a progress bar while it works.
fn analyze(document: &[u8]) -> Result<voussoir::Report, voussoir::Error> {
    let style = ProgressStyle::with_template("{bar:30} {msg}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(PROGRESS_STEPS)
        .with_style(style)
        .with_finish(ProgressFinish::AndClear);
    voussoir::analyze_with_progress(document, |progress| {
        bar.set_message(progress.stage.to_owned());
        bar.set_position((PROGRESS_STEPS as f64 * progress.fraction) as u64);
        ControlFlow::Continue(())
    })
}

/// The path `-` stands for standard input.
fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let outcome = if path == Path::new("-") {
        read_limited(io::stdin())
    } else {
        File::open(path).and_then(read_limited)
    };
    outcome.map_err(|error| Failure::BadInput(format!("cannot read {}: {error}", path.display())))
}

fn read_limited(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(MAX_BYTES_READ).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn unwritable(path: &Path, error: &io::Error) -> Failure {
    Failure::BadInput(format!("cannot write {}: {error}", path.display()))
}

fn write(path: &Path, text: &str) -> Result<(), Failure> {
    std::fs::write(path, text).map_err(|error| unwritable(path, &error))
}

/// Every table into a folder, or only the first into a file.
fn write_tables(path: &Path, tables: &[voussoir::Csv]) -> Result<(), Failure> {
    let Some((first, others)) = tables.split_first() else {
        return Err(Failure::bad_input(
            "this result has no table to write; leave out --csv",
        ));
    };

    let is_folder = path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator);
    if is_folder {
        std::fs::create_dir_all(path).map_err(|error| unwritable(path, &error))?;
        for table in tables {
            write(&path.join(&table.name), &table.text)?;
        }
        return Ok(());
    }

    write(path, &first.text)?;
    if !others.is_empty() {
        let others: Vec<_> = others.iter().map(|table| table.name.as_str()).collect();
        eprintln!(
            "note: wrote {} only. Give --csv a folder to get {} too",
            first.name,
            others.join(", ")
        );
    }
    Ok(())
}

/// A reader that stops early, such as `head`, is no failure.
fn print(output: &str) -> Result<(), Failure> {
    match io::stdout().write_all(output.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::NoVerdict(format!("cannot print: {error}")))
        }
        _ => Ok(()),
    }
}
