//! A repository with the hook installed, and one committed class whose lines the tests edit.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use crate::test_repo::{Run, STYLE, TestRepo};

pub const GAUGE: &str = "src/Gauge.java";

/// A statement as first committed, as typed in haste, and as the hook should commit it.
pub const PLAIN: &str = "a + b;";
pub const MESSY: &str = "Math.max(a,b);";
pub const TIDY: &str = "Math.max( a, b );";

/// The class at [`GAUGE`], with these values for its first and last variables.
pub fn gauge(first: &str, last: &str) -> String {
    format!(
        "package harbour;

public class Gauge
{{
  public int read( int a, int b )
  {{
    int first = {first}
    int second = a + 2;
    int third = a + 3;
    int fourth = a + 4;
    int fifth = a + 5;
    int sixth = a + 6;
    int seventh = a + 7;
    int eighth = a + 8;
    int last = {last}
    return first + last;
  }}
}}
"
    )
}

impl TestRepo {
    /// Commits the sample and the gauge to an empty repository.
    pub fn add_gauge(self) -> Self {
        self.write_sample("src");
        self.write(GAUGE, gauge(PLAIN, PLAIN));
        self.commit_all("Add the sample");
        self
    }

    #[track_caller]
    pub fn init(self) -> Self {
        self.style(&["init", "--no-daemon"]).success();
        self
    }

    /// Writes the scripts that `style init` of version 0.1 did, and learns.
    pub fn install_as_released(&self) {
        for hook in ["pre-commit", "post-commit", "post-merge", "post-rewrite"] {
            let script = include_str!("hook-0.1.sh")
                .replace("@HOOK@", hook)
                .replace("@KEPT@", &format!("style-kept.{hook}"))
                .replace("@BINARY@", STYLE);
            self.write(format!(".git/hooks/{hook}"), script);
            self.chmod(format!(".git/hooks/{hook}"), 0o755);
        }
        self.style(&["learn"]).success();
    }

    pub fn hooked() -> Self {
        Self::new().add_gauge().init()
    }

    #[track_caller]
    pub fn stage(&self, path: &str, contents: impl AsRef<[u8]>) {
        self.write(path, contents);
        self.git(&["add", "--", path]);
    }

    /// A real commit of what is staged, which must be made.
    #[track_caller]
    pub fn commit(&self) -> Run {
        self.try_git(&["commit", "-m", "Edit"]).success()
    }

    #[track_caller]
    pub fn committed(&self, path: &str) -> String {
        self.git(&["cat-file", "blob", &format!("HEAD:{path}")])
    }

    #[track_caller]
    pub fn staged(&self, path: &str) -> String {
        self.git(&["cat-file", "blob", &format!(":{path}")])
    }

    #[track_caller]
    pub fn assert_clean(&self) {
        assert_eq!(self.git(&["status", "--porcelain"]), "");
    }

    /// Commits a messy line, and expects it tidy in the commit and the work tree.
    #[track_caller]
    pub fn assert_hook_formats(&self) {
        self.stage(GAUGE, gauge(MESSY, PLAIN));
        let run = self.commit();
        assert_eq!(self.committed(GAUGE), gauge(TIDY, PLAIN), "{}", run.stderr);
        assert_eq!(self.read(GAUGE), gauge(TIDY, PLAIN));
        self.assert_clean();
    }

    pub fn write_script(&self, path: impl AsRef<Path>, body: &str) {
        self.write(&path, format!("#!/bin/sh\n{body}\n"));
        self.chmod(path, 0o755);
    }

    pub fn chmod(&self, path: impl AsRef<Path>, mode: u32) {
        fs::set_permissions(self.path(path), fs::Permissions::from_mode(mode)).unwrap();
    }

    pub fn mode(&self, path: &str) -> u32 {
        fs::metadata(self.path(path)).unwrap().permissions().mode() & 0o777
    }
}
