//! Runs `java`.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};

use crate::core::source::{Code, Diagnostic};

/// Runs the jar with jc's own input and output, and gives its exit status.
pub fn run(jar: &Path, arguments: &[String]) -> Result<i32, Diagnostic> {
    let home = std::env::var_os("JAVA_HOME").filter(|home| !home.is_empty()).map(PathBuf::from);
    let java = home.as_ref().map_or("java".into(), |home| home.join("bin").join("java"));
    let run = || {
        let mut child = Command::new(&java).arg("-jar").arg(jar).args(arguments).spawn()?;
        #[cfg(unix)]
        signals::forward_to(child.id());
        child.wait()
    };
    run().map(exit_status).map_err(|error: io::Error| {
        let message = match (error.kind(), &home) {
            (ErrorKind::NotFound, None) => "cannot find `java` on the PATH".to_owned(),
            (ErrorKind::NotFound, Some(home)) => {
                format!("cannot find `bin/java` in JAVA_HOME, which is {}", home.display())
            }
            _ => format!("cannot run {}: {error}", java.display()),
        };
        Diagnostic::error(Code::Io, message)
            .help("install a JDK and set JAVA_HOME to it, or use `jc interpret`, which needs none")
    })
}

/// As a shell does, this counts a death by a signal from 128.
fn exit_status(status: ExitStatus) -> i32 {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return 128 + signal;
    }
    status.code().unwrap_or(1)
}

/// When jc is told to stop, it stops `java`, and so lives on to remove its temporary folder.
#[cfg(unix)]
mod signals {
    use std::sync::atomic::{AtomicI32, Ordering};

    static CHILD: AtomicI32 = AtomicI32::new(0);

    pub fn forward_to(child: u32) {
        CHILD.store(child as i32, Ordering::SeqCst);
        for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP] {
            // SAFETY: the handler only reads an atomic and calls `kill`, as a handler may.
            unsafe { libc::signal(signal, forward as *const () as libc::sighandler_t) };
        }
    }

    extern "C" fn forward(signal: libc::c_int) {
        // SAFETY: `kill` touches no memory.
        unsafe { libc::kill(CHILD.load(Ordering::SeqCst), signal) };
    }
}
