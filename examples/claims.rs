//! Runs one paper's claims natively, without a wasm build: `cargo run --example claims lee`.

use cortexture::studies::reproductions;
use std::time::Instant;

fn main() -> cortexture::Result<()> {
    let (paper, start) = (std::env::args().nth(1).unwrap_or_default(), Instant::now());
    let report = |stage: &str, _| eprintln!("{:5.1} s  {stage}", start.elapsed().as_secs_f32());
    let claims = reproductions(&paper, &report)?;
    report("Done", 1.0);
    for claim in claims {
        println!("{}: {} [{}]", claim.figure, claim.claim, claim.verdict().key());
        for check in &claim.checks {
            println!("    {}: {:.3} for {:?}", check.measure, check.found, check.bound);
            for other in [&check.control].into_iter().chain(&check.unaided) {
                println!("        {}: {:.3}", other.name, other.value);
            }
            if !check.control_fails() {
                println!("        THE CONTROL PASSES");
            }
        }
        println!("    {}", claim.note);
    }
    Ok(())
}
