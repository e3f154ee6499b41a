"""MS Project XML (MSPDI)."""

from spanwise.model import LinkKind

NAMESPACE = "http://schemas.microsoft.com/project"
LINK_TYPES: tuple[LinkKind, ...] = ("FF", "FS", "SF", "SS")
# Text1 and Text2 keep what MS Project has no place for, under these aliases.
ID_FIELD, ID_ALIAS = "188743731", "Spanwise id"
RELEASE_FIELD, RELEASE_ALIAS = "188743734", "Spanwise release and start"
