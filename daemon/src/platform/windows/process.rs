//! What the standard library does not offer about processes.

#![allow(unsafe_code)]

use std::os::windows::io::{AsRawHandle, FromRawHandle, OwnedHandle};
use std::os::windows::process::CommandExt;
use std::process::Command;
use std::{io, ptr};

use windows_sys::Win32::Foundation::{HANDLE_FLAG_INHERIT, SetHandleInformation};
use windows_sys::Win32::Security::{
    EqualSid, GetTokenInformation, TOKEN_QUERY, TOKEN_USER, TokenUser,
};
use windows_sys::Win32::System::Pipes::GetNamedPipeServerProcessId;
use windows_sys::Win32::System::Threading::{
    BELOW_NORMAL_PRIORITY_CLASS, CREATE_NEW_PROCESS_GROUP, CREATE_NO_WINDOW, GetCurrentProcess,
    OpenProcess, OpenProcessToken, PROCESS_QUERY_LIMITED_INFORMATION, PROCESS_TERMINATE,
    SetPriorityClass, TerminateProcess,
};

/// Handles are small multiples of four, and a command inherits far fewer than lie below this.
const LAST_HANDLE: usize = 1 << 13;

/// Room for a `TOKEN_USER` and the longest identifier that it can point to, in words for their alignment.
type UserBuffer = [u64; 16];

/// Keeps from a child the pipes that this process inherited, or whoever holds their other end would wait for
/// it. The child gets a hidden console of its own: Ctrl-C does not reach it, and git opens no window.
pub fn set_apart(command: &mut Command) {
    for handle in (4..=LAST_HANDLE).step_by(4) {
        // SAFETY: it only clears a flag, and fails for a number that is no handle.
        unsafe {
            SetHandleInformation(ptr::without_provenance_mut(handle), HANDLE_FLAG_INHERIT, 0)
        };
    }
    command.creation_flags(CREATE_NO_WINDOW | CREATE_NEW_PROCESS_GROUP);
}

/// Lowers the priority of this process.
pub fn give_way() {
    // SAFETY: a process's handle to itself is always valid.
    unsafe { SetPriorityClass(GetCurrentProcess(), BELOW_NORMAL_PRIORITY_CLASS) };
}

pub fn terminate(pid: u32) -> io::Result<()> {
    let process = open(pid, PROCESS_TERMINATE)?;
    // SAFETY: the handle is open.
    check(unsafe { TerminateProcess(process.as_raw_handle(), 1) })
}

/// The process at the other end of a client's pipe.
pub fn server_of(pipe: &impl AsRawHandle) -> io::Result<u32> {
    let mut pid = 0;
    // SAFETY: the handle is open, and the pointer is to a live number.
    check(unsafe { GetNamedPipeServerProcessId(pipe.as_raw_handle(), &raw mut pid) })?;
    Ok(pid)
}

/// Whether the same user runs that process and this one.
pub fn is_own(pid: u32) -> io::Result<bool> {
    let (mut theirs, mut ours) = (UserBuffer::default(), UserBuffer::default());
    let theirs = user_of(pid, &mut theirs)?;
    let ours = user_of(std::process::id(), &mut ours)?;
    // SAFETY: both point into buffers that are still borrowed.
    Ok(unsafe { EqualSid(theirs.User.Sid, ours.User.Sid) } != 0)
}

fn user_of(pid: u32, buffer: &mut UserBuffer) -> io::Result<&TOKEN_USER> {
    let process = open(pid, PROCESS_QUERY_LIMITED_INFORMATION)?;
    let (mut token, mut written) = (ptr::null_mut(), 0);
    let (start, size) = (buffer.as_mut_ptr(), size_of::<UserBuffer>() as u32);
    // SAFETY: the token is ours to close once it is opened. The system writes at most `size` bytes, and on
    // success they begin with a `TOKEN_USER`.
    unsafe {
        check(OpenProcessToken(
            process.as_raw_handle(),
            TOKEN_QUERY,
            &raw mut token,
        ))?;
        let _closing = OwnedHandle::from_raw_handle(token);
        check(GetTokenInformation(
            token,
            TokenUser,
            start.cast(),
            size,
            &raw mut written,
        ))?;
        Ok(&*start.cast())
    }
}

fn open(pid: u32, rights: u32) -> io::Result<OwnedHandle> {
    // SAFETY: it takes no pointers.
    let handle = unsafe { OpenProcess(rights, 0, pid) };
    if handle.is_null() {
        return Err(io::Error::last_os_error());
    }
    // SAFETY: it is open, and nothing else owns it.
    Ok(unsafe { OwnedHandle::from_raw_handle(handle) })
}

fn check(status: i32) -> io::Result<()> {
    match status {
        0 => Err(io::Error::last_os_error()),
        _ => Ok(()),
    }
}
