//! What holds for any layout of any code, tried on seeded disturbances of the sample.

use fastrand::Rng;

use crate::same_code::assert_same_code;
use crate::sample;
use crate::test_repo::TestRepo;

/// Disturbances of each file. Set `STYLE_TEST_SEEDS` for a longer search.
pub fn seeds() -> u64 {
    std::env::var("STYLE_TEST_SEEDS").map_or(8, |count| count.parse().unwrap())
}

/// Code that the sample has no precedent for, and tokens that must not be joined.
const UNUSUAL: &str = "\
class Odd<T extends List<List<T> >>
{
  int[][] table = { { 1, 2 }, { - -3, + +4 } };
  @Marked( { 1 } ) int f( int x, String... rest ) // why
  {
    outer: do { x = x++ + ++x - -x >>> 1; } while( x < 1 ? !done : x instanceof Y y );
    /* one */ g( /* two */ ( int ) x, A::new, () -> { } );
    return 1 .hashCode();
  }
}
";

/// Lays the same code out anew, at one place in `rarity`. Comments keep their lines.
pub fn disturb(text: &str, rarity: u32, random: &mut Rng) -> String {
    const GAPS: [&str; 8] = [
        " ",
        "  ",
        "\t",
        "\n",
        "\n   ",
        " \n\t",
        "\n\n",
        "\n\n\n      ",
    ];
    let has_comment = |line: &str| ["//", "/*", " *"].iter().any(|mark| line.contains(mark));
    let lines: Vec<_> = text.split_inclusive('\n').collect();
    let mut result = ["", "\n", " \n\n"][random.usize(..3)].to_owned();
    for (number, line) in lines.iter().enumerate() {
        let nearby = &lines[number.saturating_sub(1)..lines.len().min(number + 2)];
        if nearby.iter().any(|line| has_comment(line)) || line.contains(['\'', '\\']) {
            result += line;
            continue;
        }
        let mut in_string = false;
        for (at, character) in line.char_indices() {
            in_string ^= character == '"';
            if in_string || random.u32(..rarity) > 0 {
                result.push(character);
                continue;
            }
            let gap = GAPS[random.usize(..GAPS.len())];
            let beside_bracket = result.ends_with(['(', ',']) || line[at + 1..].starts_with(')');
            match character {
                ' ' if beside_bracket && random.bool() => {}
                ' ' | '\n' => result += gap,
                '(' | ')' | ',' | ';' | '{' | '}' => result += &format!("{gap}{character}"),
                _ => result.push(character),
            }
        }
    }
    result + ["\n", "  \n", "\n\n"][random.usize(..3)]
}

struct Case {
    name: String,
    /// The name under which the undisturbed text lies.
    original: String,
    text: String,
    random: Rng,
}

/// The sample's repository, with untracked copies of its files, as they are and disturbed.
fn disturbed() -> (TestRepo, Vec<Case>) {
    let repo = TestRepo::with_sample();
    let mut cases = Vec::new();
    let mut files = sample::files();
    files.push(("Odd.java".into(), UNUSUAL.into()));
    for (name, text) in files {
        repo.write(format!("new/{name}"), &text);
        for seed in 0..seeds() {
            let mut random = Rng::with_seed(seed * 10_000 + text.len() as u64);
            let case = Case {
                name: format!("new/{seed}-{name}"),
                original: format!("new/{name}"),
                text: disturb(&text, [1, 4, 20, 100][seed as usize % 4], &mut random),
                random,
            };
            repo.write(&case.name, &case.text);
            cases.push(case);
        }
    }
    (repo, cases)
}

#[test]
fn the_code_stays_the_same_and_a_second_run_changes_nothing() {
    for options in [&[][..], &["--from-scratch"]] {
        let (repo, cases) = disturbed();
        repo.style(&[&["format"], options].concat()).success();
        for case in &cases {
            assert_same_code(&case.name, &case.text, &repo.read(&case.name));
        }
        let changed = cases
            .iter()
            .filter(|case| repo.read(&case.name) != case.text);
        assert!(changed.count() > cases.len() / 2);
        let again = repo.style(&[&["format", "--diff"], options].concat());
        assert_eq!(again.success().stdout, "");
    }
}

#[test]
fn from_scratch_gives_one_result_for_any_spacing() {
    let (repo, cases) = disturbed();
    repo.style(&["format", "--from-scratch"]).success();
    for case in cases {
        assert_eq!(
            repo.read(&case.name),
            repo.read(&case.original),
            "{}",
            case.name
        );
    }
}

#[test]
fn nothing_outside_the_given_lines_changes() {
    let (repo, cases) = disturbed();
    let mut changed = 0;
    for mut case in cases {
        let lines: Vec<_> = case.text.split_inclusive('\n').collect();
        let first = case.random.usize(..lines.len());
        let last = lines.len().min(first + case.random.usize(1..12));
        let range = format!("{}:{last}", first + 1);
        let mut command = vec!["format", &case.name, "--lines", &range];
        command.extend(case.random.bool().then_some("--from-scratch"));
        repo.style(&command).success();

        let result = repo.read(&case.name);
        let rest = result.strip_prefix(&lines[..first].concat());
        let middle = rest.and_then(|rest| rest.strip_suffix(&lines[last..].concat()));
        let is_whole = |middle: &str| middle.is_empty() || middle.ends_with('\n');
        assert!(
            middle.is_some_and(is_whole),
            "{command:?}\n{}\n{result}",
            case.text
        );
        changed += usize::from(result != case.text);
    }
    assert!(changed > 10);
}

#[test]
fn check_accepts_what_the_hook_commits() {
    let (repo, cases) = disturbed();
    repo.style(&["init", "--no-daemon"]).success();
    repo.git(&["switch", "-c", "topic"]);
    let edits: Vec<_> = cases
        .iter()
        .filter(|case| case.name.starts_with("new/2-"))
        .collect();
    for case in edits {
        repo.write(case.original.replace("new/", "src/"), &case.text);
    }
    repo.git(&["add", "."]);
    repo.try_git(&["commit", "-m", "Edit"])
        .success()
        .says("style: formatted");
    repo.style(&["check"]).success();
}
