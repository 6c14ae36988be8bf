"""``python -m netspine``, for where the command is not on the path."""

import os
import sys

from netspine._command import environment, program

os.execve(program(), ["netspine", *sys.argv[1:]], environment())
