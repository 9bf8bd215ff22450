mod ambiguity;
mod deciding;
mod examples;
mod random;
mod reading;

use crate::{Claims, Judgement, Verdict};

/// The judgement on the last claim of a text.
fn judge(text: &str) -> Judgement {
    Claims::default().verify(text).unwrap_or_else(|e| panic!("{text}: {e}")).pop().unwrap()
}

/// Checks the verdict on each line.
fn check(verdict: Verdict, claims: &str) {
    for claim in claims.lines().filter(|line| !line.trim().is_empty()) {
        let judgement = judge(claim);
        assert_eq!(judgement.verdict, verdict, "{judgement}");
    }
}
