"""The files inside zip, tar and gzip archives, unpacked in memory and within the limits."""

from collections.abc import Iterator
from io import BytesIO
from typing import Protocol

from spanwise import limits
from spanwise.errors import InputError
from spanwise.formats.reading import located, quoted

MAX_MEMBERS = 50_000
MAX_NESTING = 4

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_GZIP = b"\x1f\x8b"
_JUNK = ("__MACOSX", "Thumbs.db", "desktop.ini")
_TAR_BLOCK = 512

Member = tuple[str, bytes]


def is_workbook(data: bytes) -> bool:
    """True of any office document, so that those which are no `.xlsx` are refused by name."""
    if not data.startswith(_ZIP):
        return False
    from zipfile import ZipFile

    if data.count(b"PK\x01\x02") > MAX_MEMBERS:
        return False
    try:
        names = ZipFile(BytesIO(data)).namelist()
    except _damage():
        return b"[Content_Types].xml" in data or b"xl/" in data[:4096]
    return "[Content_Types].xml" in names or "META-INF/manifest.xml" in names


def is_archive(data: bytes) -> bool:
    if data.startswith(_ZIP):
        return not is_workbook(data)
    return data.startswith(_GZIP) or _is_tar(data)


def unpack(data: bytes, name: str) -> Iterator[Member]:
    """Each file in an archive and in the archives within it, or else the file itself."""
    with located(source=name):
        _require_size(len(data), "the file")
        yield from _unpack(data, name, _Allowance(), 0)


class _Readable(Protocol):
    def read(self, size: int, /) -> bytes: ...


class _Allowance:
    """What an archive and all archives within it may still unpack."""

    def __init__(self) -> None:
        self._bytes = limits.MAX_UNPACKED_BYTES
        self._members = MAX_MEMBERS

    def spend(self, size: int = 0, members: int = 0) -> None:
        self._bytes -= size
        self._members -= members
        if self._bytes < 0:
            most = limits.MAX_UNPACKED_BYTES >> 20
            raise InputError(f"the archive unpacks to too much: the limit is {most} MB.")
        if self._members < 0:
            raise InputError(f"the archive holds too many files: the limit is {MAX_MEMBERS:,}.")


class _Metered:
    """A stream that pays for what is read from it, and remembers nothing."""

    def __init__(self, stream: _Readable, allowance: _Allowance) -> None:
        self._stream = stream
        self._allowance = allowance
        self.since_last_member = 0

    def read(self, size: int) -> bytes:
        data = self._stream.read(size)
        self._allowance.spend(len(data))
        # A tar header can be as large as a member, and is held in memory whole.
        self.since_last_member += len(data)
        _require_size(self.since_last_member - (1 << 20), "an unpacked file")
        return data


def _unpack(data: bytes, name: str, allowance: _Allowance, depth: int) -> Iterator[Member]:
    if not is_archive(data):
        yield name, data
        return
    if depth == MAX_NESTING:
        raise InputError(f"archives are nested too deeply: the limit is {MAX_NESTING}.")
    try:
        if data.startswith(_ZIP):
            members = _zip_members(data, allowance)
        elif data.startswith(_GZIP):
            members = _gzip_members(data, name, allowance)
        else:
            members = _tar_members(BytesIO(data), allowance)
        for member, content in members:
            inner_folder = depth and member != _without_gz(name)
            path = f"{name}/{member}" if inner_folder else member
            yield from _unpack(content, path, allowance, depth + 1)
    except InputError:
        raise
    except _damage():
        raise InputError(f"the archive {quoted(name)} is damaged or cut off.") from None


def _zip_members(data: bytes, allowance: _Allowance) -> Iterator[Member]:
    from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

    # Counted before the directory is parsed, which takes far more memory than the file.
    _Allowance().spend(members=data.count(b"PK\x01\x02"))
    with ZipFile(BytesIO(data)) as archive:
        allowance.spend(members=len(archive.infolist()))
        wanted = [each for each in archive.infolist() if not _is_junk(each.filename)]
        allowance.spend(sum(each.file_size for each in wanted))
        for each in wanted:
            _require_size(each.file_size, quoted(each.filename))
            if each.flag_bits & 1 or each.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
                raise InputError(
                    f"{quoted(each.filename)} has a password or an unusual compression. "
                    "Unpack it first."
                )
            with archive.open(each) as stream:
                yield each.filename, stream.read(each.file_size + 1)


def _gzip_members(data: bytes, name: str, allowance: _Allowance) -> Iterator[Member]:
    from gzip import GzipFile

    with GzipFile(fileobj=BytesIO(data)) as stream:
        is_tar = _is_tar(stream.read(_TAR_BLOCK))
        stream.seek(0)
        if is_tar:
            yield from _tar_members(stream, allowance)
            return
        # Measured first, a block at a time, so that a bomb is never held in memory.
        size = 0
        while block := stream.read(1 << 20):
            size += len(block)
            _require_size(size, "the unpacked file")
        allowance.spend(size, members=1)
        stream.seek(0)
        yield _without_gz(name), stream.read(size)


def _tar_members(stream: _Readable, allowance: _Allowance) -> Iterator[Member]:
    import tarfile

    metered = _Metered(stream, allowance)
    with tarfile.open(fileobj=metered, mode="r|") as archive:  # type: ignore[call-overload]
        for each in archive:
            allowance.spend(members=1)
            metered.since_last_member = 0
            _require_size(each.size, quoted(each.name))
            if each.isfile() and not each.issparse() and not _is_junk(each.name):
                name = each.name.removeprefix("./").encode(errors="replace").decode()
                yield name, archive.extractfile(each).read()
    # Reading to the end makes gzip verify its checksum.
    while metered.read(1 << 16):
        pass


def _is_tar(data: bytes) -> bool:
    """Old archives have no magic word, but every header has a checksum."""
    checksum = data[148:156].strip(b" \0")
    if len(data) < _TAR_BLOCK or not checksum or checksum.strip(b"01234567"):
        return False
    return int(checksum, 8) == sum(data[:148]) + 8 * ord(" ") + sum(data[156:_TAR_BLOCK])


def _is_junk(path: str) -> bool:
    parts = path.replace("\\", "/").split("/")
    hidden = any(part.startswith((".", "~$")) and part.strip(".") for part in parts)
    return hidden or not parts[-1] or any(part in _JUNK for part in parts)


def _without_gz(name: str) -> str:
    return name[:-3] if name.lower().endswith(".gz") else name


def _require_size(size: int, what: str) -> None:
    if size > limits.MAX_FILE_BYTES:
        raise InputError(f"{what} is too large: the limit is {limits.MAX_FILE_BYTES >> 20} MB.")


def _damage() -> tuple[type[Exception], ...]:
    """What the standard library raises on a broken archive."""
    import struct
    import tarfile
    import zipfile
    import zlib

    general = OSError, EOFError, ValueError, RuntimeError, OverflowError, IndexError
    return *general, struct.error, tarfile.TarError, zipfile.BadZipFile, zlib.error
