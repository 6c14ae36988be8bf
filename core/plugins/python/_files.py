"""The files that a run reads. Its scores are only reused while none of them has changed."""

import importlib.util
import os
import sys
import sysconfig
from importlib import machinery
from typing import Any, NoReturn

from netspine.plugin._channel import Channel

#: Their content differs from one look to the next.
SYSTEM_FOLDERS = ("/dev/", "/proc/", "/sys/")


class FilesRead:
    """Notes the modules, data files and module folders that this process opens from now on."""

    def __init__(self, channel: Channel) -> None:
        self.channel = channel
        self.seen: set[str] = set()
        self.unreported: list[str] = []
        #: The plugin's other processes may end at any moment, and so cannot wait.
        self.reports_at_once = False
        for folder in sys.path:
            self.note(folder)
        for module in list(sys.modules.values()):
            self.note(getattr(module, "__file__", None))
        sys.addaudithook(self.hear)

    def hear(self, event: str, arguments: tuple[Any, ...]) -> None:
        if event == "open":
            path, _, flags = arguments
            # What a run has written itself is no input of it.
            self.note(path, is_input=flags & (os.O_WRONLY | os.O_TRUNC | os.O_EXCL) == 0)
        elif event == "import":
            # A compiled extension is loaded without being opened.
            self.note(arguments[1])
        elif event == "os.listdir":
            self.note(arguments[0])

    def note(self, path: object, is_input: bool = True) -> None:
        if not isinstance(path, (str, bytes, os.PathLike)):
            return
        try:
            name = os.path.abspath(os.fsdecode(path))
            if name.endswith(".pyc") and "__pycache__" in name:
                name = importlib.util.source_from_cache(name)
        except (OSError, ValueError):
            return
        if name in self.seen or name.startswith(SYSTEM_FOLDERS):
            return
        self.seen.add(name)
        if is_input:
            self.unreported.append(name)
        if self.reports_at_once:
            self.report()

    def report(self) -> None:
        names, self.unreported = self.unreported, []
        if names and self.channel.is_available:
            # A path need not be UTF-8.
            self.channel.call({"Read": [list(os.fsencode(name)) for name in names]})


class SourceOnlyLoader(machinery.SourceFileLoader):
    def path_stats(self, path: str) -> NoReturn:
        """Without a file's time, the import system does not look for its bytecode."""
        raise OSError


def import_own_modules_from_source() -> None:
    """Python trusts bytecode if its source has the same size and time, even after an edit.

    Installed packages keep their bytecode, since compiling them would take seconds.
    """
    finder_for = machinery.FileFinder.path_hook(
        (machinery.ExtensionFileLoader, machinery.EXTENSION_SUFFIXES),
        (SourceOnlyLoader, machinery.SOURCE_SUFFIXES),
        (machinery.SourcelessFileLoader, machinery.BYTECODE_SUFFIXES),
    )
    standard_library = sysconfig.get_path("stdlib")

    def hook(folder: str) -> Any:
        is_installed = "site-packages" in folder or "dist-packages" in folder
        if is_installed or folder.startswith(standard_library):
            raise ImportError
        return finder_for(folder)

    sys.path_hooks.insert(0, hook)
    sys.path_importer_cache.clear()
