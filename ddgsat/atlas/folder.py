"""Put a site in a folder, replacing an earlier one but never a file that is not ours."""

import json
from collections.abc import Iterable
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

from ddgsat.errors import InputError, writing

FORMAT = 1
MANIFEST = ".ddgsat-atlas.json"


def _digest(path: Path) -> str:
    return sha256(path.read_bytes()).hexdigest()


def earlier_files(out: Path) -> set[Path]:
    """The files of the atlas in `out` that nobody has changed. Any other full folder is refused."""
    if not out.exists() or (out.is_dir() and not any(out.iterdir())):
        return set()
    try:
        manifest = json.loads((out / MANIFEST).read_bytes())
        digests = dict(manifest["files"]) if manifest["ddgsat atlas"] == FORMAT else None
    except (OSError, ValueError, LookupError, TypeError):
        digests = None
    if digests is None:
        raise InputError(f"{out} exists, and is neither an empty folder nor an atlas")
    # Names come from the folder, never from the manifest.
    listed = ((path, digests.get(path.relative_to(out).as_posix())) for path in out.rglob("*"))
    return {
        path for path, digest in listed if digest and path.is_file() and _digest(path) == digest
    }


def publish(files: Iterable[tuple[str, str]], out: Path) -> None:
    """Write each (name, text) under `out`, which does not change until all are ready."""
    ours = earlier_files(out)
    new = not out.exists()
    out.mkdir(parents=True, exist_ok=True)
    try:
        _replace(files, out, ours)
    except BaseException:
        if new and not any(out.iterdir()):
            out.rmdir()
        raise


def _replace(files: Iterable[tuple[str, str]], out: Path, ours: set[Path]) -> None:
    with TemporaryDirectory(prefix=".draft-", dir=out) as scratch:
        draft, digests = Path(scratch), {}
        for name, text in files:
            if (out / name).exists() and out / name not in ours:
                raise InputError(f"{out / name} has been changed or is not ours: move it away")
            (draft / name).parent.mkdir(exist_ok=True)
            with writing(out / name):
                (draft / name).write_bytes(text.encode())
            digests[name] = _digest(draft / name)
        (draft / MANIFEST).write_text(json.dumps({"ddgsat atlas": FORMAT, "files": digests}))
        for path in ours:
            path.unlink()
        for name in (MANIFEST, *digests):
            (out / name).parent.mkdir(exist_ok=True)
            (draft / name).replace(out / name)
