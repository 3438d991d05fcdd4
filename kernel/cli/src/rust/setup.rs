//! `nerode setup-rust`: builds what Rust cells need, from sources that are packed into this program.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, anyhow, bail, ensure};
use nerode_session::{Interrupt, Origin};

use super::Failure;
use super::host::Host;
use super::installation::{Installation, copy_builds};
use super::protocol::{Cell, Event, Request};
use super::toolchain::Toolchain;
use crate::files::write_atomically;
use crate::report;

/// Paths from the repository's root, with their contents. The build script lists them.
const SOURCES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));
const HOST_SOURCE: &str = "kernel/rust/";
const DEBIAN_PACKAGE: &str = "rust-web-src";
/// Other environments may have other versions of Nerode.
const KEPT_VERSIONS: usize = 4;
/// Keeping `sizes` takes the standard library's source, and the rest takes our crates.
const TRIAL: &str = r#"let sizes = vec!["a*b".parse::<Regex>()?.to_dfa()?.minimize()?.state_count()]; assert_eq!(sizes, [3]);"#;

pub fn setup() -> Result<()> {
    let installation = Installation::locate()?;
    let toolchain = Toolchain::find()?;
    report(&format!("Found cargo in {}, with {}.", toolchain.folder.display(), toolchain.version));
    toolchain.check_linker()?;
    report("Found a linker.");

    fs::create_dir_all(&installation.own)
        .with_context(|| format!("cannot make {}", installation.own.display()))?;
    let _lock = lock(&installation.shared)?;
    let unpacked = installation.shared.join(DEBIAN_PACKAGE);
    let library = toolchain.standard_library(&unpacked)?;
    report(&match &library {
        Some(library) => format!("Found the standard library's source (rust-src) in {}.", library.display()),
        None => "The standard library's source (rust-src) is missing.".to_owned(),
    });
    if installation.toolchain().is_ok_and(|toolchain| try_out(&installation, &toolchain).is_ok()) {
        report("Rust cells are ready.");
        return Ok(());
    }

    report(&format!(
        "\nThis will download crates through cargo, and use about 1.5 GB in {}:",
        installation.shared.display()
    ));
    if library.is_none() {
        report(&format!("  - get rust-src through rustup, or else from Debian's package {DEBIAN_PACKAGE}"));
    }
    report(
        "  - build evcxr, which takes some ten minutes the first time\n  - build the engine and plotters, and try a cell",
    );
    let library = library.map_or_else(|| fetch_standard_library(&toolchain, &unpacked), Ok)?;
    fs::remove_dir_all(&installation.own)?;
    unpack(&installation).context("cannot write the sources")?;
    link_standard_library(&library, &installation.standard_library())?;

    report("\nBuilding evcxr.");
    build_host(&installation, &toolchain)?;
    report("\nBuilding the engine and plotters.");
    let host = try_out(&installation, &toolchain)?;
    copy_builds(&host.folder().join("target"), &installation.builds())?;
    write_atomically(&installation.record(), &serde_json::to_vec(&toolchain)?)?;
    remove_old_versions(&installation);
    report("\nRust cells are ready. A kernel that is running need not be restarted.");
    Ok(())
}

/// Waits until no other setup is at work.
fn lock(folder: &Path) -> Result<File> {
    let file = File::create(folder.join("lock"))?;
    #[cfg(unix)]
    if rustix::fs::flock(&file, rustix::fs::FlockOperation::NonBlockingLockExclusive).is_err() {
        report("Waiting for another `nerode setup-rust`.");
        rustix::fs::flock(&file, rustix::fs::FlockOperation::LockExclusive)?;
    }
    Ok(file)
}

fn fetch_standard_library(toolchain: &Toolchain, unpacked: &Path) -> Result<PathBuf> {
    report("\nGetting rust-src through rustup.");
    if run(toolchain.command("rustup").args(["component", "add", "rust-src"])).is_err() {
        report(&format!("\nThat failed. Unpacking {DEBIAN_PACKAGE} into the cache, which installs nothing."));
        if let Err(error) = unpack_debian_package(toolchain, unpacked) {
            report(&format!("That failed too: {error:#}"));
        }
    }
    toolchain.standard_library(unpacked)?.with_context(|| {
        format!(
            "cannot get the standard library's source. Install it as your Rust was installed (on Debian, with \
             `apt update && apt install {DEBIAN_PACKAGE}`), or set RUST_SRC_PATH to a copy of its `library` \
             folder, and run this again"
        )
    })
}

fn unpack_debian_package(toolchain: &Toolchain, unpacked: &Path) -> Result<()> {
    let folder = tempfile::tempdir_in(unpacked.parent().unwrap_or(unpacked))?;
    run(toolchain.command("apt-get").args(["download", DEBIAN_PACKAGE]).current_dir(&folder))?;
    let package = fs::read_dir(&folder)?.next().context("apt-get downloaded nothing")??.path();
    let whole = folder.path().join("whole");
    run(toolchain.command("dpkg-deb").arg("--extract").arg(package).arg(&whole))?;
    // The rest of the package is the compiler's own source.
    let version = fs::read_dir(whole.join("usr/src"))?.next().context("the package has no source")??;
    let kept = unpacked.join("usr/src").join(version.file_name());
    fs::create_dir_all(&kept)?;
    Ok(fs::rename(version.path().join("library"), kept.join("library"))?)
}

/// Links to the library's crates but not to its manifest. With that, rust-analyzer would ask cargo about the
/// library at every start, which needs the network.
fn link_standard_library(library: &Path, folder: &Path) -> Result<()> {
    fs::create_dir_all(folder)?;
    for entry in fs::read_dir(library)? {
        let entry = entry?;
        #[cfg(unix)]
        if entry.path().is_dir() {
            std::os::unix::fs::symlink(entry.path(), folder.join(entry.file_name()))?;
        }
    }
    Ok(())
}

fn unpack(installation: &Installation) -> Result<()> {
    for (name, bytes) in SOURCES {
        let path = match name.strip_prefix(HOST_SOURCE) {
            Some(name) => installation.shared.join("host").join(name),
            None => installation.source().join(name),
        };
        // A file that is unchanged keeps its date, so that cargo does not build it again.
        if fs::read(&path).ok().as_deref() != Some(bytes) {
            fs::create_dir_all(path.parent().unwrap_or(&path))?;
            fs::write(&path, bytes)?;
        }
    }
    Ok(())
}

fn build_host(installation: &Installation, toolchain: &Toolchain) -> Result<()> {
    let target = installation.shared.join("target");
    let mut cargo = toolchain.command("cargo");
    cargo.args(["build", "--release", "--locked", "--example", "nerode-rust", "--target-dir"]).arg(&target);
    run(cargo.current_dir(installation.shared.join("host"))).context("cannot build evcxr")?;
    fs::copy(target.join("release/examples/nerode-rust"), installation.program())?;
    Ok(())
}

/// Starts the program, which builds whatever is not built, and runs a cell in it.
fn try_out(installation: &Installation, toolchain: &Toolchain) -> Result<Host> {
    let told = |failure: Failure| anyhow!("{}", failure.text(Origin { name: "trial", code: TRIAL }, false));
    let interrupt = Interrupt::default();
    let mut host = Host::start(installation, toolchain, &interrupt, &mut report).map_err(told)?;
    let request = Request::Execute(Cell { preamble: String::new(), code: TRIAL.to_owned() });
    if let Event::Done(Err((fault, _))) = host.ask(&request, &interrupt, &mut |_| {}).map_err(told)? {
        bail!("a first cell failed: {}", told(Failure::of_fault(fault, &[])));
    }
    Ok(host)
}

fn remove_old_versions(installation: &Installation) {
    let versions = fs::read_dir(installation.shared.join("versions")).into_iter().flatten().flatten();
    let mut versions: Vec<_> = versions.collect();
    versions
        .sort_by_key(|version| std::cmp::Reverse(version.metadata().and_then(|facts| facts.modified()).ok()));
    for version in versions.iter().skip(KEPT_VERSIONS) {
        // One that stays only takes room.
        _ = fs::remove_dir_all(version.path());
    }
}

/// Runs a program, which shows its own progress.
fn run(command: &mut Command) -> Result<()> {
    let name = command.get_program().to_string_lossy().into_owned();
    let status = command.status().with_context(|| format!("cannot run {name}"))?;
    ensure!(status.success(), "{name} failed ({status})");
    Ok(())
}
