"""Facts about the disk that a file is on: whether it is remote, full or writable."""

import ctypes
import errno
import os
import secrets
import shutil
from contextlib import suppress
from pathlib import Path

import psutil

IS_WINDOWS = os.name == "nt"

_DRIVE_REMOTE = 4
# As Linux and macOS name them, less any "fuse." in front. Folders that a virtual machine shares
# with its host count too.
_NETWORK_SYSTEMS = {
    *("nfs", "nfs4", "cifs", "smb3", "smbfs", "afpfs", "afs", "ncpfs"),
    *("ceph", "glusterfs", "lustre", "gpfs", "beegfs"),
    *("sshfs", "davfs", "webdav", "rclone", "s3fs", "gvfsd-fuse", "kio-fuse", "macfuse"),
    *("9p", "drvfs", "vboxsf", "vmhgfs-fuse", "prl_fs", "virtiofs"),
}


def is_on_network(location: Path) -> bool:
    """Tell whether a path is on a network disk. Resolve it first, to see through links."""
    drive = location.drive.removeprefix("\\\\?\\")  # which only allows a long path
    if drive.upper().startswith(("\\\\", "UNC")):
        return True
    if IS_WINDOWS:
        # psutil gives a mapped drive its server's file system, NTFS, and waits for every drive.
        return _windows_drive_type(f"{drive}\\") == _DRIVE_REMOTE
    mounts = [
        mount
        for mount in psutil.disk_partitions(all=True)
        if location.is_relative_to(mount.mountpoint)
    ]
    # Of two mounts at one place, the later one hides the earlier.
    inmost = max(reversed(mounts), key=lambda mount: len(mount.mountpoint), default=None)
    return inmost is not None and inmost.fstype.removeprefix("fuse.") in _NETWORK_SYSTEMS


def free_bytes(folder: Path) -> int:
    return shutil.disk_usage(folder).free


def may_write(path: Path) -> bool:
    """Windows's `os.access` knows only a file's read-only flag, so there it takes a try."""
    return os.access(path, os.W_OK) and (not IS_WINDOWS or _can_be_written(path))


def _can_be_written(path: Path) -> bool:
    try:
        if path.is_dir():
            # Not `tempfile`, which takes a refusal for a name in use, and tries billions more.
            probe = path / f".bilex-{secrets.token_hex(4)}.part"
            probe.touch(exist_ok=False)
            with suppress(OSError):  # a virus scanner may be holding it
                probe.unlink()
        else:
            os.close(os.open(path, os.O_RDWR))
    except OSError as error:
        return error.errno == errno.ENOSPC  # a full disk has a message of its own
    return True


def _windows_drive_type(root: str) -> int:
    return int(ctypes.windll.kernel32.GetDriveTypeW(root))  # type: ignore[attr-defined, unused-ignore]
