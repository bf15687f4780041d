# PyInstaller's spec, which freeze.py runs. PyInstaller defines the names that are not imported.

import shutil
import sys
from importlib.metadata import version
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, copy_metadata

sys.path.insert(0, SPECPATH)

import contents
from icons import write_icons
from licensing import write_licences
from program import WINDOW_PROGRAM

HERE, WORK = Path(SPECPATH), Path(workpath)
PROJECT_TYPE = "org.bilex.project"

write_icons(contents.PACKAGE / "resources" / "icons" / "bilex.svg", WORK)
icon = {"win32": str(WORK / "bilex.ico"), "darwin": str(WORK / "bilex.icns")}.get(sys.platform)

found = Analysis(
    [str(HERE / "program.py")],
    hiddenimports=[*contents.own_modules(), *contents.ANALYSER_MODULES],
    excludes=contents.UNUSED_MODULES,
    datas=[
        *collect_data_files("bilex_gui"),
        *contents.compiled_kernels(WORK / "kernels"),
        *collect_data_files("simplemma"),
        *collect_data_files("wordfreq", includes=["data/large_*", "data/small_*"]),
        *(file for name in contents.ANALYSER_PACKAGES for file in collect_data_files(name)),
        *copy_metadata("bilex-gui"),
        *contents.sample_catalogues(),
        *contents.word_templates(),
    ],
    module_collection_mode=dict.fromkeys(contents.kernel_modules(), "py"),
)
files = contents.wanted(found.binaries + found.datas)
everything = [*files, *found.pure, *found.scripts]
write_licences((source for _, source, kind in everything if kind != "SYMLINK"), WORK / "licences")

modules = PYZ(found.pure)
options = [(f"X bilex={contents.fingerprint()}", None, "OPTION")]
programs = [
    EXE(modules, found.scripts, options, exclude_binaries=True, name=name, console=console, icon=icon)
    for name, console in (("bilex", True), (WINDOW_PROGRAM, False))
]
folder = COLLECT(*programs, files, name="Bilex")

if sys.platform == "darwin":
    BUNDLE(
        folder,
        Tree(str(WORK / "licences"), prefix="licences"),
        name="Bilex.app",
        icon=icon,
        bundle_identifier="org.bilex.Bilex",
        version=version("bilex-gui"),
        info_plist={
            "CFBundleExecutable": WINDOW_PROGRAM,
            "LSBackgroundOnly": False,
            "NSHighResolutionCapable": True,
            "CFBundleDocumentTypes": [
                {
                    "CFBundleTypeName": "Bilex project",
                    "CFBundleTypeIconFile": "bilex.icns",
                    "CFBundleTypeRole": "Editor",
                    "LSHandlerRank": "Owner",
                    "LSItemContentTypes": [PROJECT_TYPE],
                }
            ],
            "UTExportedTypeDeclarations": [
                {
                    "UTTypeIdentifier": PROJECT_TYPE,
                    "UTTypeDescription": "Bilex project",
                    "UTTypeConformsTo": ["public.data", "public.database"],
                    "UTTypeTagSpecification": {"public.filename-extension": ["bilex"]},
                }
            ],
        },
    )
else:
    top = Path(DISTPATH, "Bilex")
    shutil.copytree(WORK / "licences", top / "licences")
    if sys.platform == "win32":
        shutil.copy(HERE / "windows" / "install.cmd", top)
    else:
        shutil.copy(HERE / "linux" / "install.sh", top)
        shutil.copytree(HERE / "linux", top / "desktop", ignore=shutil.ignore_patterns("*.sh"))
        shutil.copy(WORK / "bilex.png", top / "desktop")
