"""The types that the functions share."""

import os
import sys
from collections.abc import Sequence
from typing import TypeAlias

if sys.version_info >= (3, 11):
    from typing import Unpack
else:
    from typing_extensions import Unpack

__all__ = ["Backbones", "File", "Unpack"]

Backbones: TypeAlias = str | Sequence[str]
File: TypeAlias = str | os.PathLike[str]
