//! The Java of `examples/sample`, a second style made from it, and small classes to format.

use std::fs;
use std::path::Path;

/// A new class in nobody's style.
pub const MESSY: &str = "\
package harbour;

public class Buoy {
    public int flash(int a,int b) {
        if (a>b) { return a; }
        return b;
    }
}
";

/// [`MESSY`] as the authors of the sample would write it.
pub const TIDY: &str = "\
package harbour;

public class Buoy
{
  public int flash( int a, int b )
  {
    if( a > b )
    {
      return a;
    }
    return b;
  }
}
";

/// The name and text of each file of the sample, sorted by name.
pub fn files() -> Vec<(String, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/sample");
    let mut files: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(Result::unwrap)
        .map(|file| {
            (
                file.file_name().into_string().unwrap(),
                fs::read_to_string(file.path()).unwrap(),
            )
        })
        .collect();
    files.sort();
    files
}

/// Turns the sample's style into another: tabs, braces at the ends of lines, and tight parentheses.
pub fn in_tab_style(text: &str) -> String {
    let mut text = text.replace("( ", "(").replace(" )", ")");
    for keyword in ["if", "for", "while", "switch", "try", "catch"] {
        text = text.replace(&format!(" {keyword}("), &format!(" {keyword} ("));
    }
    let mut result = String::new();
    for line in text.lines() {
        let code = line.trim_start();
        let indent = line.len() - code.len();
        if ["{", "else", "catch ", "finally"]
            .iter()
            .any(|start| code.starts_with(start))
        {
            result.pop();
            result.push(' ');
        } else {
            result.push_str(&"\t".repeat(indent / 2));
            result.push_str(&" ".repeat(indent % 2));
        }
        result.push_str(code);
        result.push('\n');
    }
    result
}
