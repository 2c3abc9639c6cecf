//! Runs the contests that `benches/contest.js` sends, one a line, natively.

fn main() -> std::io::Result<()> {
    for line in std::io::stdin().lines() {
        let line = line?;
        let (contender, document) = line.split_once(' ').unwrap_or_default();
        let answer = match contender {
            "cholesky" => voussoir::bench::cholesky(document.as_bytes()),
            _ => voussoir::bench::contest(document.as_bytes(), contender == "clarabel"),
        };
        println!("{answer}");
    }
    Ok(())
}
