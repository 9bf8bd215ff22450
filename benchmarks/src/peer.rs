//! Peers in other languages. Each is a program in `peers/` that reads requests, one a line, and
//! answers each with a line: the seconds that the work took, and then its result.

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};

/// The flags that match this build's.
const FLAGS: &str = if cfg!(native) {
    "-O3 -DNDEBUG -fno-math-errno -march=native"
} else {
    "-O3 -DNDEBUG -fno-math-errno"
};

pub struct Peer {
    child: Child,
    answers: BufReader<ChildStdout>,
}

fn source(file: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("peers").join(file)
}

/// The standard output of a command that succeeds, or else the first line of its complaint.
fn output(command: &mut Command) -> Result<String, String> {
    let output =
        command.output().map_err(|error| format!("{:?}: {error}", command.get_program()))?;
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    match output.status.success() {
        true => Ok(text(&output.stdout)),
        false => {
            let complaint = text(&output.stderr);
            let line = complaint.lines().find(|line| line.to_lowercase().contains("error"));
            Err(line.unwrap_or(complaint.trim()).to_owned())
        }
    }
}

/// Builds a CMake project with [`FLAGS`], and gives the folder that it is installed in.
pub fn cmake(source: &Path, name: &str, settings: &[&str]) -> Result<String, String> {
    let own = std::env::current_exe().map_err(|error| error.to_string())?;
    let build = own.with_file_name(name).display().to_string();
    let prefix = format!("{build}/installed");
    let common = [format!("CMAKE_C_FLAGS={FLAGS}"), format!("CMAKE_INSTALL_PREFIX={prefix}")];
    let fixed = ["CMAKE_BUILD_TYPE=Release", "CMAKE_INSTALL_LIBDIR=lib", "BUILD_SHARED_LIBS=OFF"];
    let all = common.iter().map(String::as_str).chain(fixed).chain(settings.iter().copied());
    output(
        Command::new("cmake").args(["-B", &build]).args(all.map(|x| format!("-D{x}"))).arg(source),
    )?;
    output(Command::new("cmake").args(["--build", &build, "--target", "install"]))?;
    Ok(prefix)
}

impl Peer {
    /// A C++ program, built with [`FLAGS`]. `modules` are pkg-config's.
    /// If it does not build, this says how to install Debian's `packages`.
    pub fn compiled(
        file: &str,
        modules: &[&str],
        arguments: &[&str],
        packages: &str,
    ) -> Option<Self> {
        let start = || {
            let own = std::env::current_exe().map_err(|error| error.to_string())?;
            let program = own.with_file_name(file).with_extension("peer");
            let flags = match modules {
                [] => String::new(),
                _ => output(Command::new("pkg-config").args(["--cflags", "--libs"]).args(modules))?,
            };
            output(
                Command::new("c++")
                    .arg("-std=c++17")
                    .args(FLAGS.split(' '))
                    .arg(source(file))
                    .arg("-o")
                    .arg(&program)
                    .args(flags.split_whitespace())
                    .args(arguments),
            )?;
            Self::start(&mut Command::new(program))
        };
        or_advice(start(), file, &format!("apt-get install g++ {packages}"))
    }

    /// A Python script that imports `modules`. If they are missing, this says how to install PyPI's
    /// `packages`.
    #[cfg(feature = "engine")]
    pub fn python(file: &str, modules: &str, packages: &str) -> Option<Self> {
        let started = output(Command::new("python3").args(["-c", &format!("import {modules}")]))
            .and_then(|_| Self::start(Command::new("python3").arg("-u").arg(source(file))));
        or_advice(started, file, &format!("pip install {packages}"))
    }

    fn start(command: &mut Command) -> Result<Self, String> {
        let spawned = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut child = spawned.map_err(|error| error.to_string())?;
        Ok(Self { answers: BufReader::new(child.stdout.take().expect("it is piped")), child })
    }

    /// The seconds that the request took, and the words of its result.
    pub fn ask(&mut self, request: &str) -> (f64, Vec<String>) {
        let requests = self.child.stdin.as_mut().expect("it is piped");
        let mut line = String::new();
        writeln!(requests, "{request}")
            .and_then(|()| self.answers.read_line(&mut line))
            .expect("the peer has stopped");
        let mut words = line.split_whitespace().map(str::to_owned);
        let seconds = words.next().and_then(|word| word.parse().ok());
        (seconds.unwrap_or_else(|| panic!("the peer did not answer {request}")), words.collect())
    }

    /// The same, with the result as numbers.
    pub fn numbers(&mut self, request: &str) -> (f64, Vec<f64>) {
        let (seconds, words) = self.ask(request);
        (seconds, words.iter().map(|word| word.parse().expect("a number")).collect())
    }
}

fn or_advice(peer: Result<Peer, String>, file: &str, install: &str) -> Option<Peer> {
    peer.map_err(|cause| println!("{file}: not run ({cause}). To install it: {install}")).ok()
}

/// The end of its input ends the peer.
impl Drop for Peer {
    fn drop(&mut self) {
        drop(self.child.stdin.take());
        _ = self.child.wait();
    }
}
