//! `nerode install`: writes the kernel spec, by which Jupyter finds this program, and the extension that colours cells.

use std::env;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use include_dir::{Dir, include_dir};
use serde_json::Value;

use crate::files::write_atomically;
use crate::report;

/// A file of the spec that the wheel installs, so that both ways of installing share one source.
macro_rules! spec_file {
    ($name:literal) => {
        ($name, include_bytes!(concat!("../wheel/data/share/jupyter/kernels/nerode/", $name)))
    };
}

const SPEC: (&str, &[u8]) = spec_file!("kernel.json");
const LOGOS: [(&str, &[u8]); 3] =
    [spec_file!("logo-svg.svg"), spec_file!("logo-32x32.png"), spec_file!("logo-64x64.png")];
/// Built from `kernel/lab` by `make extension`.
static EXTENSION: Dir = include_dir!("$CARGO_MANIFEST_DIR/wheel/data/share/jupyter/labextensions/nerode-lab");

#[derive(clap::Args)]
#[group(multiple = false)]
pub struct Options {
    /// For your account, in every Python environment (the default)
    #[arg(long)]
    user: bool,
    /// In the current virtual or conda environment
    #[arg(long)]
    sys_prefix: bool,
    /// Under DIR/share/jupyter; /usr/local serves every account
    #[arg(long, value_name = "DIR")]
    prefix: Option<PathBuf>,
}

pub fn install(options: &Options) -> Result<()> {
    let data = match &options.prefix {
        Some(prefix) => prefix.join("share").join("jupyter"),
        None if options.sys_prefix => python_prefix()?.join("share").join("jupyter"),
        None => user_data_folder()?,
    };
    let folder = data.join("kernels").join("nerode");
    let spec = spec_for(&env::current_exe().context("cannot tell where this program is")?)?;

    let write = || {
        std::fs::create_dir_all(&folder)?;
        // The spec comes last, because that is what makes Jupyter list the kernel.
        let mut files = LOGOS.into_iter().chain([(SPEC.0, spec.as_bytes())]);
        files.try_for_each(|(name, bytes)| write_atomically(&folder.join(name), bytes))
    };
    write().with_context(|| format!("cannot install the kernel in {}", folder.display()))?;
    let colours = data.join("labextensions").join("nerode-lab");
    if let Err(error) = install_extension(&colours) {
        let place = colours.display();
        report(&format!("warning: cells will lack Nerode's colours: cannot write {place}: {error}"));
    }
    // The kernel is installed whether or not anyone reads this.
    let _ = writeln!(std::io::stdout(), "Installed the Nerode kernel in {}", folder.display());
    Ok(())
}

fn install_extension(folder: &Path) -> std::io::Result<()> {
    // The scripts have their digests in their names, so those of an earlier version would pile up.
    let scripts = folder.join("static");
    if scripts.is_dir() {
        std::fs::remove_dir_all(scripts)?;
    }
    std::fs::create_dir_all(folder)?;
    EXTENSION.extract(folder)
}

/// Names `program` by its whole path, since Jupyter's PATH need not be the shell's.
fn spec_for(program: &Path) -> Result<String> {
    let mut spec: Value = serde_json::from_slice(SPEC.1)?;
    spec["argv"][0] = program.to_str().context("the path of this program is not valid Unicode")?.into();
    if cfg!(windows) {
        spec["interrupt_mode"] = "message".into();
    }
    Ok(format!("{spec:#}\n"))
}

/// What `jupyter --data-dir` prints.
fn user_data_folder() -> Result<PathBuf> {
    let usual = || {
        if cfg!(windows) {
            Some(path_in("APPDATA")?.join("jupyter"))
        } else if cfg!(target_os = "macos") {
            Some(env::home_dir()?.join("Library/Jupyter"))
        } else {
            let data = path_in("XDG_DATA_HOME").or_else(|| Some(env::home_dir()?.join(".local/share")))?;
            Some(data.join("jupyter"))
        }
    };
    path_in("JUPYTER_DATA_DIR").or_else(usual).context("cannot find your home folder; set JUPYTER_DATA_DIR")
}

/// What Python would call `sys.prefix`.
fn python_prefix() -> Result<PathBuf> {
    path_in("VIRTUAL_ENV")
        .or_else(venv_around_this_program)
        .or_else(|| path_in("CONDA_PREFIX"))
        .or_else(|| ["python3", "python"].into_iter().find_map(ask_for_prefix))
        .context("cannot find a Python environment; activate one, or name it with --prefix DIR")
}

fn venv_around_this_program() -> Option<PathBuf> {
    let program = env::current_exe().ok()?;
    let prefix = program.parent()?.parent()?;
    prefix.join("pyvenv.cfg").is_file().then(|| prefix.to_owned())
}

fn ask_for_prefix(python: &str) -> Option<PathBuf> {
    let output =
        Command::new(python).args(["-X", "utf8", "-c", "import sys; print(sys.prefix)"]).output().ok()?;
    let prefix = PathBuf::from(String::from_utf8(output.stdout).ok()?.trim_end_matches(['\r', '\n']));
    (output.status.success() && prefix.is_dir()).then_some(prefix)
}

/// Jupyter takes an empty variable as unset.
fn path_in(variable: &str) -> Option<PathBuf> {
    env::var_os(variable).filter(|value| !value.is_empty()).map(PathBuf::from)
}
