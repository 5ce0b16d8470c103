//! The memory limit of jc's own control group, which a made-up `/proc` tells it of.

use std::process::Command;

use crate::support::{Folder, in_shell, jc};

#[test]
#[ignore = "needs the right to mount in a namespace of its own"]
fn a_program_gets_a_quarter_of_what_its_own_group_allows() {
    let folder = Folder::new();
    for name in ["proc/self", "groups/job"] {
        std::fs::create_dir_all(folder.path().join(name)).expect("a new folder");
    }
    folder.write("proc/self/cgroup", "0::/job\n");
    folder.write("proc/self/mountinfo", "1 0 0:1 / /sys/fs/cgroup rw - cgroup2 cgroup2 rw\n");
    folder.write("groups/memory.max", "max\n");
    folder.write("groups/job/memory.max", (200 << 20).to_string());
    for (megabytes, status) in [(30, 0), (100, 70)] {
        let program = format!("def main() -> int {{ return (int[{megabytes} << 18])[0]; }}");
        let mocks =
            r#"mount -n --bind groups /sys/fs/cgroup && mount -n --bind proc /proc && exec "$@""#;
        let shell = in_shell(mocks, &jc(["interpret", "--lang=c4", "-e", &program]));
        let mut confined = Command::new("unshare");
        confined.args(["-rm", "sh"]).args(shell.get_args());
        let ran = folder.run(confined);
        assert_eq!(ran.status, status, "{ran:#?}");
        assert_eq!(ran.errors.contains("runtime error: out of memory"), status == 70, "{ran:#?}");
    }
}
