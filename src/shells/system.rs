//! Asks the operating system how much memory this process may have.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

/// Assumed where the system does not tell.
const DEFAULT_MEMORY: u64 = 8 << 30;

/// What an interpreted program may use: a quarter of what there is, as on the JVM. So it gets an
/// error before the system kills it.
pub fn memory_for_a_program() -> u64 {
    memory_of_the_machine() / 4
}

/// As far as this process may have it.
pub fn memory_of_the_machine() -> u64 {
    static MEMORY: LazyLock<u64> = LazyLock::new(|| {
        let physical = kilobytes_in("/proc/meminfo", "MemTotal:").unwrap_or(DEFAULT_MEMORY);
        let groups = read("/proc/self/cgroup");
        let mounts = read("/proc/self/mountinfo");
        let of_group = cgroup_limit(&groups, &mounts).unwrap_or(u64::MAX);
        physical.min(of_group).min(address_space_left().unwrap_or(u64::MAX))
    });
    *MEMORY
}

/// How much more may be mapped, if `ulimit -v` or `ulimit -d` rations it.
#[cfg(unix)]
pub fn address_space_left() -> Option<u64> {
    let left = |resource, label| {
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: `getrlimit` only fills in the structure.
        let is_known = unsafe { libc::getrlimit(resource, &mut limit) } == 0;
        if !is_known || limit.rlim_cur == libc::RLIM_INFINITY {
            return None;
        }
        let mapped = kilobytes_in("/proc/self/status", label).unwrap_or(0);
        #[allow(clippy::unnecessary_cast, reason = "the type differs between systems")]
        Some((limit.rlim_cur as u64).saturating_sub(mapped))
    };
    let limits = [left(libc::RLIMIT_AS, "VmSize:"), left(libc::RLIMIT_DATA, "VmData:")];
    limits.into_iter().flatten().min()
}

#[cfg(not(unix))]
pub fn address_space_left() -> Option<u64> {
    None
}

/// The least memory limit of this process's control group and the groups above it.
///
/// `groups` has lines such as `0::/a/b` (version 2) and `4:memory:/a/b` (version 1). `mounts` says
/// where those trees are, and from which group down: a container often sees only its own part.
fn cgroup_limit(groups: &str, mounts: &str) -> Option<u64> {
    let mut limits = Vec::new();
    for mount in mounts.lines().filter_map(MemoryMount::parse) {
        let own_group = groups.lines().find_map(|line| mount.group_in(line)).unwrap_or("/");
        let below_root = Path::new(own_group).strip_prefix(&mount.root).unwrap_or(Path::new(""));
        for group in below_root.ancestors() {
            // A group without a limit has the word `max` there, or no such file.
            let text = read(mount.folder.join(group).join(mount.limit_file()));
            limits.extend(text.trim().parse::<u64>());
        }
    }
    limits.into_iter().min()
}

/// A tree of control groups that may limit memory.
struct MemoryMount {
    is_version_2: bool,
    /// The group that `folder` stands for.
    root: PathBuf,
    folder: PathBuf,
}

impl MemoryMount {
    /// From a line such as `36 32 0:33 / /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory`.
    fn parse(line: &str) -> Option<Self> {
        let (mount, file_system) = line.split_once(" - ")?;
        let mut words = file_system.split(' ');
        let is_version_2 = match words.next()? {
            "cgroup2" => true,
            "cgroup" if lists_memory(words.nth(1)?) => false,
            _ => return None,
        };
        let unescape = |path: &str| path.replace(r"\040", " ").replace(r"\134", r"\").into();
        let mut paths = mount.split(' ').skip(3).map(unescape);
        Some(Self { is_version_2, root: paths.next()?, folder: paths.next()? })
    }

    /// The group's path, if the line is about this tree.
    fn group_in<'a>(&self, line: &'a str) -> Option<&'a str> {
        let (controllers, path) = line.split_once(':')?.1.split_once(':')?;
        let is_ours =
            if self.is_version_2 { controllers.is_empty() } else { lists_memory(controllers) };
        is_ours.then_some(path)
    }

    fn limit_file(&self) -> &'static str {
        if self.is_version_2 { "memory.max" } else { "memory.limit_in_bytes" }
    }
}

fn lists_memory(list: &str) -> bool {
    list.split(',').any(|name| name == "memory")
}

/// In bytes, from a line such as `MemTotal: 1024 kB`.
fn kilobytes_in(path: &str, label: &str) -> Option<u64> {
    let text = read(path);
    let rest = text.lines().find_map(|line| line.strip_prefix(label))?;
    let kilobytes: u64 = rest.split_whitespace().next()?.parse().ok()?;
    Some(kilobytes << 10)
}

/// A file that cannot be read says nothing.
fn read(path: impl AsRef<Path>) -> String {
    String::from_utf8_lossy(&std::fs::read(path).unwrap_or_default()).into_owned()
}

#[cfg(test)]
#[cfg(all(unix, feature = "cli"))]
mod tests {
    use super::cgroup_limit;

    /// `mount` has `DIR` in place of a folder that holds these files.
    fn limit(groups: &str, mount: &str, files: &[(&str, &str)]) -> Option<u64> {
        let folder = tempfile::Builder::new().prefix("c group").tempdir().unwrap();
        for (name, text) in files {
            let path = folder.path().join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        let escaped = folder.path().display().to_string().replace(' ', r"\040");
        cgroup_limit(groups, &mount.replace("DIR", &escaped))
    }

    #[test]
    fn the_least_limit_of_a_group_and_its_ancestors_counts() {
        let mount = "42 32 0:39 / DIR rw shared:9 - cgroup2 cgroup2 rw";
        let files = [
            ("a/memory.max", "300\n"),
            ("a/b/memory.max", "max\n"),
            ("a/b/c/memory.max", "500\n"),
            ("a/d/memory.max", "100\n"),
        ];
        assert_eq!(limit("0::/a/b/c\n", mount, &files), Some(300));
        assert_eq!(limit("0::/a/d\n", mount, &files), Some(100));
        assert_eq!(limit("0::/\n", mount, &files), None);
    }

    #[test]
    fn version_1_has_a_tree_for_memory() {
        let groups = "5:cpu:/x\n4:blkio,memory:/a\n0::/x\n";
        let files = [("a/memory.limit_in_bytes", "200\n"), ("x/memory.limit_in_bytes", "1\n")];
        let mount = |options| format!("36 32 0:33 / DIR rw - cgroup cgroup {options}");
        assert_eq!(limit(groups, &mount("rw,blkio,memory"), &files), Some(200));
        assert_eq!(limit(groups, &mount("rw,cpu"), &files), None);
    }

    #[test]
    fn a_container_sees_only_its_own_part_of_the_tree() {
        let mount = "36 32 0:33 /docker/abc DIR ro - cgroup cgroup rw,memory";
        let files = [("memory.limit_in_bytes", "900\n"), ("job/memory.limit_in_bytes", "400\n")];
        assert_eq!(limit("4:memory:/docker/abc\n", mount, &files), Some(900));
        assert_eq!(limit("4:memory:/docker/abc/job\n", mount, &files), Some(400));
    }
}
