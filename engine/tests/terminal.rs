//! The command as a citizen of a shell: its help, completions, pipes and colours.
#![cfg(feature = "cli")]

mod common;

use common::run;
use std::process::{Command, Stdio};

fn derivant() -> Command {
    Command::new(env!("CARGO_BIN_EXE_derivant"))
}

fn verbs() -> Vec<String> {
    let help = run("--help").stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = listed.map_while(|line| line.split_whitespace().next());
    names.filter(|name| *name != "help").map(str::to_owned).collect()
}

#[test]
fn every_verb_has_examples_and_they_run_in_an_empty_folder() {
    assert!(verbs().len() >= 7);
    for verb in verbs() {
        let (help, folder) = (run(&format!("{verb} --help")).stdout, tempfile::tempdir().unwrap());
        let examples: Vec<_> =
            help.lines().filter_map(|line| line.strip_prefix("  derivant ")).collect();
        assert!(examples.iter().any(|line| line.starts_with(&verb)), "{verb} has no example");
        for line in examples {
            let words = shlex::split(line).unwrap().into_iter().take_while(|word| word != ">");
            let output = derivant().args(words).current_dir(&folder).output().unwrap();
            assert!(output.status.success() && output.stderr.is_empty(), "{line}: {output:?}");
        }
    }
}

#[test]
fn every_shell_gets_the_verbs_and_flags() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let script = run(&format!("completions {shell}")).stdout;
        let mut words = verbs().into_iter().chain(["common-denominator".to_owned()]);
        assert!(words.all(|word| script.contains(&word)), "{shell}");
    }
}

#[cfg(unix)]
#[test]
fn bash_completes_verbs_families_and_formats() {
    let script = run("completions bash").stdout;
    let cases = [
        ("ver", "verify"),
        ("table gauss_leg", "gauss_legendre"),
        ("table rk4 --format fo", "fortran"),
    ];
    for (typed, offered) in cases {
        let ask = format!(
            "COMP_WORDS=(derivant {typed}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
             _derivant derivant ${{COMP_WORDS[COMP_CWORD]}} ${{COMP_WORDS[COMP_CWORD - 1]}}
             echo ${{COMPREPLY[*]}}"
        );
        let mut bash = assert_cmd::Command::new("bash");
        bash.write_stdin(format!("{script}\n{ask}")).assert().stdout(format!("{offered}\n"));
    }
}

#[test]
fn a_closed_pipe_ends_quietly_and_keeps_the_status() {
    let cases =
        [("list", 0), ("--help", 0), ("completions zsh", 0), ("expand rk4", 0), ("verify 1>2", 1)];
    for (line, status) in cases {
        let closed = || Stdio::from(std::io::pipe().unwrap().1);
        let output = derivant().args(line.split(' ')).stdout(closed()).output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(status), &b""[..]), "{line}");
        let output = derivant().args(["table", "nothing"]).stderr(closed()).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
    }
}

#[test]
fn no_color_turns_colour_off_even_where_it_is_forced() {
    for line in ["table adams_bashfort", "table --nothing", "--help"] {
        let is_coloured = |variables: &[&str]| {
            let mut command = derivant();
            command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE").args(line.split(' '));
            let output = command.envs(variables.iter().map(|name| (name, "1"))).output().unwrap();
            [output.stdout, output.stderr].concat().contains(&0x1b)
        };
        let settings = [&[][..], &["CLICOLOR_FORCE"], &["CLICOLOR_FORCE", "NO_COLOR"]];
        assert_eq!(settings.map(is_coloured), [false, true, false], "{line}");
    }
}
