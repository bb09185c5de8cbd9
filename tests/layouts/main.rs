//! Formats each file under `cases/HOUSE` in the style of that house, and compares the result with
//! the snapshot beside it. `INSTA_UPDATE=always cargo test --test layouts` writes the snapshots.
//!
//! Every result must also be the same code, pass `check`, and be left alone by a second run, and `explain`
//! must account for each edit.
//!
//! A case is the input, and may go on with headings. What they expect outlives any new snapshot.
//!
//! | Heading | What follows it |
//! | --- | --- |
//! | `//== lines` | The only lines that may change, as in `3-5`. |
//! | `//== limit` | The `line-limit` of the settings. |
//! | `//== unchanged` | Nothing. The input must stay as it is. |
//! | `//== formatted` | The whole result. |
//! | `//== contains` | A piece of the result, also from scratch. It may be repeated. |
//! | `//== unread` | The lines that the grammar cannot read, as in `3-4, 7`. Without it there are none. |
//! | `//== refused` | The line, column and cause of the error. |

mod case;
mod houses;
#[path = "../e2e/same_code.rs"]
mod same_code;
#[allow(dead_code, reason = "the end-to-end tests use the rest")]
#[path = "../e2e/sample.rs"]
mod sample;
mod wrapped;

use std::path::Path;

use case::Case;

const CASES: &str = "tests/layouts/cases";

datatest_stable::harness! {
    { test = layout, root = CASES, pattern = r"^[^/]+/.+(?<!\.snap)(?<!\.new)$" },
}

fn layout(path: &Path, text: String) -> datatest_stable::Result<()> {
    let house = path.strip_prefix(CASES)?.iter().next().unwrap();
    let name = path.file_name().unwrap().to_str().unwrap();
    let snapshot = Case::parse(house.to_str().unwrap(), name, &text).run();
    insta::with_settings!({
        snapshot_path => Path::new(env!("CARGO_MANIFEST_DIR")).join(path.parent().unwrap()),
        prepend_module_to_snapshot => false,
        omit_expression => true,
    }, {
        insta::assert_snapshot!(name, snapshot);
    });
    Ok(())
}
