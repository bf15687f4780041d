"""Facts about the disk that a file is on: whether it is remote, full or writable."""

import os
import shutil
from pathlib import Path

import psutil

# As Linux and macOS name them, less any "fuse." in front. Folders that a virtual machine shares
# with its host count too.
_NETWORK_SYSTEMS = {
    *("nfs", "nfs4", "cifs", "smb3", "smbfs", "afpfs", "afs", "ncpfs"),
    *("ceph", "glusterfs", "lustre", "gpfs", "beegfs"),
    *("sshfs", "davfs", "webdav", "rclone", "s3fs", "gvfsd-fuse", "kio-fuse", "macfuse"),
    *("9p", "drvfs", "vboxsf", "vmhgfs-fuse", "prl_fs", "virtiofs"),
}


def is_on_network(location: Path) -> bool:
    """Tell whether a path is on a network disk. Resolve it first, to see through mapped drives."""
    if location.drive.startswith("\\\\"):
        return True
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
    return os.access(path, os.W_OK)
